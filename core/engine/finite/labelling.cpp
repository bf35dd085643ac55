#include "engine/finite/labelling.h"

#include "engine/finite/tuples.h"

namespace espalier {

Labelling::Labelling(const RuleIndex& index, const Tree& tree, Budget& budget)
    : index_(&index), tree_(&tree), symbols_(tree.alphabet().translationTo(index.automaton().alphabet()))
{
    using KeyPart = Id<struct KeyPartTag>;
    using KeyId = Id<struct KeyTag>;
    SequenceTable<KeyId, KeyPart> keys;
    IdVector<KeyId, SetId> results;
    std::vector<KeyPart> key;

    setAt_.reserve(tree.nodeCount());
    for (const NodeId node : tree.nodes()) {
        budget.spend();
        key.assign(1, KeyPart(symbolAt(node).index()));
        for (const NodeId child : tree.children(node))
            key.emplace_back(setAt_[child].index());
        const auto [keyId, isNew] = keys.intern(key);
        if (isNew) {
            const Firing firing = firingAt(node);
            std::vector<StateId> states = parentsOf(firing);
            index.close(states, RuleIndex::Towards::Parents);
            budget.spend(firing.rules.size() + states.size());
            results.push_back(sets_.intern(states).first);
        }
        setAt_.push_back(results[keyId]);
    }
}

std::vector<StateSet> Labelling::statesBelow(NodeId node) const
{
    std::vector<StateSet> sets;
    for (const NodeId child : tree_->children(node))
        sets.push_back(statesAt(child));
    return sets;
}

Labelling::Firing Labelling::firingAt(NodeId node) const
{
    Firing firing;
    if (!symbolAt(node))
        return firing;
    const std::vector<StateSet> below = statesBelow(node);
    const std::vector<RuleGroup> groups = index_->matching(symbolAt(node), below);
    for (const RuleGroup group : groups)
        firing.rules.insert(firing.rules.end(), group.begin(), group.end());
    firing.otherwise = automaton().otherwise() && groups.size() < tupleCount(below);
    return firing;
}

std::vector<StateId> Labelling::parentsOf(const Firing& firing) const
{
    std::vector<StateId> parents;
    parents.reserve(firing.rules.size() + 1);
    for (const RuleId rule : firing.rules)
        parents.push_back(automaton().rule(rule).parent);
    if (firing.otherwise)
        parents.push_back(automaton().otherwise());
    return parents;
}

StateId Labelling::acceptingState() const
{
    for (const StateId state : statesAt(tree_->root())) {
        if (automaton().isRootState(state))
            return state;
    }
    return {};
}

} // namespace espalier
