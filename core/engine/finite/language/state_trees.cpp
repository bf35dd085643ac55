#include "engine/finite/language/state_trees.h"

#include "engine/base/saturating.h"
#include "engine/finite/left_sides.h"

#include <queue>

namespace espalier {

StateTrees::StateTrees(const FiniteAutomaton& automaton, Budget& budget)
    : automaton_(&automaton), rules_(automaton.states().size()), sizes_(automaton.states().size())
{
    using Candidate = std::pair<std::uint64_t, StateId>;
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates;
    const auto offer = [&](RuleId id) {
        const Rule rule = automaton.rule(id);
        if (const std::uint64_t size = sizeWith(rule); !has(rule.parent) || size < sizes_[rule.parent]) {
            rules_[rule.parent] = id;
            sizes_[rule.parent] = size;
            candidates.emplace(size, rule.parent);
        }
    };
    IdVector<RuleId, std::uint32_t> missing(automaton.ruleCount());
    for (const RuleId id : automaton.ruleIds()) {
        missing[id] = static_cast<std::uint32_t>(automaton.rule(id).children.size());
        if (missing[id] == 0)
            offer(id);
    }
    const Buckets<StateId, RuleId> readers = rulesByChild(automaton);
    while (!candidates.empty()) {
        const auto [size, state] = candidates.top();
        candidates.pop();
        if (size != sizes_[state])
            continue;
        budget.spend(1 + readers[state].size());
        for (const RuleId id : readers[state]) {
            if (--missing[id] == 0)
                offer(id);
        }
    }
}

std::uint64_t StateTrees::sizeWith(const Rule& rule) const
{
    std::uint64_t size = rule.isSilent() ? 0 : 1;
    for (const StateId child : rule.children) {
        if (!has(child))
            return 0;
        size = saturatingSum(size, sizes_[child]);
    }
    return size;
}

StateId StateTrees::bestRoot() const
{
    StateId best;
    for (const StateId root : automaton_->rootStates()) {
        if (has(root) && (!best || sizes_[root] < sizes_[best]))
            best = root;
    }
    return best;
}

NodeId StateTrees::addTo(Tree& tree, StateId state, IdVector<StateId, NodeId>& added) const
{
    added.resize(rules_.size());
    std::vector<NodeId> children;
    for (std::vector<StateId> open{state}; !open.empty();) {
        const StateId next = open.back();
        if (added[next]) {
            open.pop_back();
            continue;
        }
        const Rule rule = automaton_->rule(rules_[next]);
        children.clear();
        for (const StateId child : rule.children) {
            if (added[child])
                children.push_back(added[child]);
            else
                open.push_back(child);
        }
        if (children.size() == rule.children.size())
            added[next] = rule.isSilent() ? children[0] : tree.add(automaton_->alphabet()[rule.symbol].name, children);
    }
    return added[state];
}

Tree StateTrees::treeOf(StateId state) const
{
    Tree tree;
    IdVector<StateId, NodeId> added;
    addTo(tree, state, added);
    return tree;
}

} // namespace espalier
