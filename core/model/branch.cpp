#include "model/branch.h"

#include "engine/trace/stores.h"
#include "engine/trees/position.h"

#include <ranges>

namespace espalier {
namespace {

std::set<NodeId> branchThrough(const Tree& tree, NodeId chosen)
{
    std::set<NodeId> branch;
    if (chosen.index() >= tree.nodeCount())
        return branch;
    // Parents come after their children, so one pass upwards finds all the ancestors.
    NodeId below = *branch.insert(chosen).first;
    for (std::size_t index = chosen.index() + 1; index < tree.nodeCount(); ++index) {
        if (std::ranges::count(tree.children(NodeId(index)), below) > 0)
            below = *branch.insert(NodeId(index)).first;
    }
    for (NodeId node = chosen; !tree.children(node).empty();)
        node = *branch.insert(tree.children(node).front()).first;
    return branch;
}

} // namespace

Fact storeInFocus(const Moment& moment, NodeId chosen)
{
    if (!moment.performance->trace.keptStores())
        return {};
    if (const auto held = moment.factsAtNode.find(chosen.index()); held != moment.factsAtNode.end()) {
        for (const auto& standing : std::ranges::reverse_view(held->second)) {
            if (standing.fact.store)
                return standing.fact;
        }
    }
    const std::set<NodeId> branch = chosen && moment.tree ? branchThrough(*moment.tree, chosen) : std::set<NodeId>();
    for (std::size_t at = moment.index + 1; at-- > moment.treeStep;) {
        for (const Fact& fact : moment.performance->trace.steps()[at].produced) {
            if (fact.store && (branch.empty() || branch.contains(fact.node)))
                return fact;
        }
    }
    return {};
}

std::vector<BranchHeight> branchHeights(const Performance& performance, NodeId chosen)
{
    std::vector<BranchHeight> heights;
    const Stores* stores = performance.trace.keptStores();
    if (!stores || !performance.tree || performance.hasStepTrees())
        return heights;
    const std::set<NodeId> branch = branchThrough(*performance.tree, chosen);
    for (std::size_t at = 0; at <= performance.lastStep(); ++at) {
        const std::vector<Fact>& facts = performance.trace.steps()[at].produced;
        const auto onBranch =
            std::ranges::find_if(facts, [&](const Fact& fact) { return fact.store && branch.contains(fact.node); });
        if (onBranch != facts.end())
            heights.push_back({at, stores->height(onBranch->store)});
    }
    return heights;
}

} // namespace espalier
