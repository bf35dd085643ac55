#include "engine/finite/plain_rules.h"

#include "engine/base/i18n.h"
#include "engine/base/saturating.h"
#include "engine/finite/tuples.h"

namespace espalier {
namespace {

void checkRuleCount(std::uint64_t count)
{
    if (count > spelledOutRuleLimit)
        throw BudgetExceeded(i18n("the result would have more than %1 rules", spelledOutRuleLimit));
}

} // namespace

FiniteAutomaton spellOutOtherwise(const FiniteAutomaton& automaton, Direction direction, Budget& budget)
{
    FiniteAutomaton result = automaton.withoutRules(direction);
    for (const RuleId rule : automaton.ruleIds())
        result.addRule(automaton.rule(rule));
    if (!automaton.otherwise())
        return result;

    const RuleIndex index(automaton);
    std::vector<StateId> allStates;
    for (const StateId state : automaton.states().ids())
        allStates.push_back(state);
    for (const SymbolId symbol : automaton.alphabet().ids()) {
        const std::vector<StateSet> sets(automaton.alphabet()[symbol].arity, allStates);
        checkRuleCount(saturatingSum(result.ruleCount(), tupleCount(sets) - index.groups(symbol).size()));
        forEachTuple(sets, [&](std::span<const StateId> tuple) {
            budget.spend();
            if (index.group(symbol, tuple).empty())
                result.addRule({symbol, tuple, automaton.otherwise()});
            return true;
        });
    }
    return result;
}

FiniteAutomaton withPlainRules(const FiniteAutomaton& automaton, Budget& budget)
{
    const FiniteAutomaton spelledOut = spellOutOtherwise(automaton, automaton.direction(), budget);
    const RuleIndex index(spelledOut);
    FiniteAutomaton result = automaton.withoutRules(automaton.direction());
    std::vector<StateId> parents;
    for (const RuleId id : spelledOut.ruleIds()) {
        const Rule rule = spelledOut.rule(id);
        if (rule.isSilent())
            continue;
        parents = {rule.parent};
        index.close(parents, RuleIndex::Towards::Parents);
        budget.spend(parents.size());
        for (const StateId parent : parents)
            result.addRule({rule.symbol, rule.children, parent});
        checkRuleCount(result.ruleCount());
    }
    return result;
}

} // namespace espalier
