#include "engine/finite/left_sides.h"

#include <algorithm>

namespace espalier {

LeftSides::LeftSides(const FiniteAutomaton& automaton)
{
    HashIndex<LeftSideId> index;
    IdVector<RuleId, LeftSideId> leftSideOf(automaton.ruleCount());
    for (const RuleId id : automaton.ruleIds()) {
        const Rule rule = automaton.rule(id);
        std::uint64_t hash = mixHash(0, rule.symbol.index());
        for (const StateId child : rule.children)
            hash = mixHash(hash, child.index());
        leftSideOf[id] = index.find(hash, [&](LeftSideId known) {
            return leftSides_[known].symbol == rule.symbol &&
                   std::ranges::equal(leftSides_[known].children, rule.children);
        });
        if (!leftSideOf[id]) {
            leftSideOf[id] = LeftSideId(size());
            leftSides_.push_back({rule.symbol, rule.children});
            index.insert(hash, leftSideOf[id]);
        }
    }
    parents_ = {size(), [&](const auto& put) {
                    for (const RuleId id : automaton.ruleIds())
                        put(leftSideOf[id], automaton.rule(id).parent);
                }};
    uses_ = {automaton.states().size(), [&](const auto& put) {
                 for (const LeftSideId id : ids()) {
                     for (std::uint32_t position = 0; position < leftSides_[id].children.size(); ++position)
                         put(leftSides_[id].children[position], Use{id, position});
                 }
             }};
}

Buckets<StateId, RuleId> rulesByParent(const FiniteAutomaton& automaton)
{
    return {automaton.states().size(), [&](const auto& put) {
                for (const RuleId id : automaton.ruleIds())
                    put(automaton.rule(id).parent, id);
            }};
}

Buckets<StateId, RuleId> rulesByChild(const FiniteAutomaton& automaton)
{
    return {automaton.states().size(), [&](const auto& put) {
                for (const RuleId id : automaton.ruleIds()) {
                    for (const StateId child : automaton.rule(id).children)
                        put(child, id);
                }
            }};
}

} // namespace espalier
