#include "engine/finite/phrases.h"

namespace espalier {
namespace {

constexpr std::size_t mostStatesNamed = 8;
constexpr std::size_t mostRulesNamed = 3;

Sentence stateList(const FiniteAutomaton& automaton, std::span<const StateId> states)
{
    return Sentence().list(states, mostStatesNamed, [&](StateId state) { return statePhrase(automaton, state); });
}

} // namespace

Name statePhrase(const FiniteAutomaton& automaton, StateId state)
{
    return {automaton.states()[state]};
}

Sentence setPhrase(const FiniteAutomaton& automaton, std::span<const StateId> states)
{
    if (states.size() == 1)
        return stateList(automaton, states);
    return Sentence("{") << stateList(automaton, states) << "}";
}

Sentence termPhrase(const FiniteAutomaton& automaton, SymbolId symbol, std::span<const StateId> children)
{
    Sentence term;
    term << Name{automaton.alphabet()[symbol].name};
    if (!children.empty())
        term << "(" << stateList(automaton, children) << ")";
    return term;
}

Sentence rulePhrase(const FiniteAutomaton& automaton, const Rule& rule)
{
    const Sentence below =
        rule.isSilent() ? stateList(automaton, rule.children) : termPhrase(automaton, rule.symbol, rule.children);
    const std::string_view arrow = rule.isSilent() ? " ⇒ " : " → ";
    if (automaton.isTopDown())
        return Sentence() << statePhrase(automaton, rule.parent) << arrow << below;
    return Sentence() << below << arrow << statePhrase(automaton, rule.parent);
}

Sentence rulesPhrase(const FiniteAutomaton& automaton, std::span<const RuleId> rules)
{
    return Sentence().list(rules, mostRulesNamed,
                           [&](RuleId rule) { return rulePhrase(automaton, automaton.rule(rule)); });
}

} // namespace espalier
