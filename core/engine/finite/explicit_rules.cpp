#include "engine/finite/explicit_rules.h"

#include "engine/finite/left_sides.h"
#include "engine/finite/plain_rules.h"

namespace espalier {

ExplicitRules::ExplicitRules(const FiniteAutomaton& original, Silent silent, Budget& budget) : original_(&original)
{
    if (original.otherwise() && statesBelowRoots(original)[original.otherwise()]) {
        copy_ = spellOutOtherwise(original, original.direction(), budget);
    } else if (original.otherwise()) {
        copy_ = original;
        copy_->setOtherwise({});
    }
    if (silent == Silent::Remove && hasSilentRules(original))
        copy_ = withPlainRules(**this, budget);
}

void ExplicitRules::cite(RuleId rule, std::vector<RuleId>& cited) const
{
    if (const RuleId own = original_->findRule((*this)->rule(rule)))
        cited.push_back(own);
}

bool hasSilentRules(const FiniteAutomaton& automaton)
{
    for (const RuleId rule : automaton.ruleIds()) {
        if (automaton.rule(rule).isSilent())
            return true;
    }
    return false;
}

IdVector<StateId, bool> statesBelowRoots(const FiniteAutomaton& automaton)
{
    const Buckets<StateId, RuleId> rules = rulesByParent(automaton);
    std::vector<StateId> open = automaton.rootStates();
    IdVector<StateId, bool> isFound(automaton.states().size(), false);
    for (const StateId root : open)
        isFound[root] = true;
    while (!open.empty()) {
        const StateId state = open.back();
        open.pop_back();
        for (const RuleId rule : rules[state]) {
            for (const StateId child : automaton.rule(rule).children) {
                if (!isFound[child])
                    open.push_back(child);
                isFound[child] = true;
            }
        }
    }
    return isFound;
}

} // namespace espalier
