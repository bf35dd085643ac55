#include "engine/memory/runs/memory_labelling.h"

#include "engine/base/size_limit.h"
#include "engine/memory/digit_counter.h"

#include <algorithm>

namespace espalier {
namespace {

constexpr SizeLimit configurationLimit{50'000'000, translatable("states with memories")};

} // namespace

std::vector<StateId> statesOfConfigurations(MemoryConfigurations configurations)
{
    std::vector<StateId> states;
    for (const MemoryConfiguration& configuration : configurations)
        states.push_back(configuration.state);
    states.erase(std::unique(states.begin(), states.end()), states.end());
    return states;
}

void MemoryLabelling::forEachCandidate(NodeId node, std::span<const MemoryConfigurations> children,
                                       const Visit& visit) const
{
    std::vector<std::vector<StateId>> states(children.size());
    std::ranges::transform(children, states.begin(), statesOfConfigurations);
    const std::vector<StateSet> stateSets(states.begin(), states.end());
    std::vector<MemoryConfigurations> fitting(children.size());
    std::vector<std::size_t> counts(children.size());
    std::vector<MemorySetId> memories(children.size());
    for (const RuleId rule : index_.matching(symbolAt(node), stateSets, budget_)) {
        for (std::size_t child = 0; child < children.size(); ++child) {
            fitting[child] = std::ranges::equal_range(children[child], automaton().rule(rule).children[child], {},
                                                      &MemoryConfiguration::state);
            counts[child] = fitting[child].size();
        }
        forEachDigits(counts, [&](std::span<const std::size_t> picks) {
            budget_.spend();
            for (std::size_t child = 0; child < children.size(); ++child)
                memories[child] = fitting[child][picks[child]].memories;
            visit(rule, memories);
            return true;
        });
    }
}

MemoryLabelling::MemoryLabelling(const MemoryRuleIndex& index, const Tree& tree, Budget& budget)
    : index_(index), tree_(tree), budget_(budget), matcher_(index.automaton(), budget),
      symbols_(tree.alphabet().translationTo(index.automaton().alphabet()))
{
    using SituationId = Id<struct MemorySituationTag>;
    SequenceTable<SituationId, ListId> situations;
    IdVector<SituationId, ListId> results;
    std::vector<ListId> situation;
    listAt_.reserve(tree.nodeCount());
    for (const NodeId node : tree.nodes()) {
        budget.spend();
        situation.assign(1, ListId(symbolAt(node).index()));
        for (const NodeId child : tree.children(node))
            situation.push_back(listAt_[child]);
        const auto [id, isNew] = situations.intern(situation);
        if (isNew)
            results.push_back(fire(node));
        listAt_.push_back(results[id]);
    }
}

MemoryLabelling::ListId MemoryLabelling::fire(NodeId node)
{
    std::vector<MemoryConfiguration> found;
    forEachCandidate(node, below(node), [&](RuleId id, std::span<const MemorySetId> memories) {
        const MemoryRule rule = automaton().rule(id);
        for (MemoryBinding& binding : matcher_.match(rule.label, memories)) {
            if (matcher_.passes(rule.label, binding))
                found.push_back({rule.parent, matcher_.build(automaton().entry(rule.label).label.result, binding)});
        }
        configurationLimit.check(configurationCount_ + found.size());
    });

    MemorySets& sets = matcher_.sets();
    const auto keyOf = [&](MemoryConfiguration one) { return std::pair(one.state, sets.shape(one.memories)); };
    std::ranges::sort(found, {}, keyOf);
    std::vector<MemoryConfiguration> merged;
    std::vector<MemorySetId> alike;
    for (std::size_t at = 0; at < found.size(); ++at) {
        alike.push_back(found[at].memories);
        if (at + 1 == found.size() || keyOf(found[at]) != keyOf(found[at + 1])) {
            merged.push_back({found[at].state, sets.unite(alike)});
            alike.clear();
        }
    }
    const auto [list, isNew] = lists_.intern(merged);
    configurationCount_ += isNew ? merged.size() : 0;
    return list;
}

std::vector<MemoryConfigurations> MemoryLabelling::below(NodeId node) const
{
    std::vector<MemoryConfigurations> children;
    children.reserve(tree_.children(node).size());
    for (const NodeId child : tree_.children(node))
        children.push_back(at(child));
    return children;
}

std::optional<MemoryConfiguration> MemoryLabelling::accepting() const
{
    for (const MemoryConfiguration& configuration : at(tree_.root())) {
        if (automaton().isFinal(configuration.state))
            return configuration;
    }
    return std::nullopt;
}

} // namespace espalier
