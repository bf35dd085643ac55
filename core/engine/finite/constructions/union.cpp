#include "engine/finite/constructions/union.h"

#include "engine/finite/explicit_rules.h"
#include "engine/finite/phrases.h"

namespace espalier {
namespace {

void append(FiniteAutomaton& result, const FiniteAutomaton& operand, Budget& budget)
{
    const std::size_t offset = result.states().size();
    for (const StateId state : operand.states().ids()) {
        const StateId added = addFreshState(result, operand.states()[state]);
        if (operand.isRootState(state))
            result.markRootState(added);
    }
    const IdVector<SymbolId, SymbolId> symbols = operand.alphabet().translationTo(result.alphabet());
    std::vector<StateId> children;
    for (const RuleId id : operand.ruleIds()) {
        budget.spend();
        const Rule rule = operand.rule(id);
        children.clear();
        for (const StateId child : rule.children)
            children.emplace_back(offset + child.index());
        result.addNewRule(
            {rule.isSilent() ? SymbolId() : symbols[rule.symbol], children, StateId(offset + rule.parent.index())});
    }
}

} // namespace

Construction unite(const FiniteAutomaton& subject, const FiniteAutomaton& other, Budget& budget, Observer* observer)
{
    Construction made{overAlphabetOf(subject.direction(), subject, &other), {}};
    made.automaton.reserveRules(subject.ruleCount() + other.ruleCount());
    for (const FiniteAutomaton* operand : {&subject, &other})
        append(made.automaton, *ExplicitRules(*operand, ExplicitRules::Silent::Keep, budget), budget);
    if (!observer)
        return made;

    made.sources = sameStates(subject);
    for (const StateId state : other.states().ids())
        made.sources.push_back({{}, {state}});
    observer->begin(say("The two automata stand side by side, and a run keeps to one of them."), growthChart());
    const auto caption = [&](StateId state, RuleId) {
        const Sources& sources = made.sources[state];
        const bool isFirst = sources.other.empty();
        const Name name = isFirst ? statePhrase(subject, sources.subject[0]) : statePhrase(other, sources.other[0]);
        const Name copy = statePhrase(made.automaton, state);
        const Sentence copied = name.text == copy.text ? say(isFirst ? "%1 is copied from the first automaton"
                                                                     : "%1 is copied from the second automaton",
                                                             name)
                                                       : say(isFirst ? "%1 is copied from the first automaton as %2"
                                                                     : "%1 is copied from the second automaton as %2",
                                                             name, copy);
        return say("%1, with its rules among the states so far.", copied);
    };
    reportGrowth(made, {&subject, &other}, caption, budget, *observer);
    concludeWithSize(*observer, i18n("The union"), made.automaton);
    return made;
}

} // namespace espalier
