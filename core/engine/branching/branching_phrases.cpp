#include "engine/branching/branching_phrases.h"

#include <algorithm>

namespace espalier::branching {
namespace {

Sentence patternPhrase(const Automaton& automaton, const Pattern& pattern, std::size_t mostStates)
{
    Sentence sentence;
    char before = '(';
    for (const Pattern::Token& token : pattern.tokens) {
        sentence << (isSpaced(before, token.mark) ? " " : "");
        if (!token.state)
            sentence << std::string(1, token.mark);
        else if (mostStates-- > 0)
            sentence << statePhrase(automaton, token.state);
        else
            return sentence << "…)";
        before = token.mark;
    }
    return sentence;
}

} // namespace

bool isSpaced(char markBefore, char markAfter)
{
    return markBefore != '(' && (markAfter == 0 || markAfter == '(' || markAfter == '|');
}

Name statePhrase(const Automaton& automaton, StateId state)
{
    return {automaton.states()[state]};
}

Sentence countsPhrase(const Automaton& automaton, const Counts& counts, std::size_t mostStates)
{
    Sentence sentence("{");
    std::size_t written = 0;
    for (const States* part : {&counts.counted, &counts.starred}) {
        States states = *part;
        std::ranges::sort(states, {}, [&](StateId state) { return std::string_view(automaton.states()[state]); });
        for (const StateId state : states) {
            sentence << (written > 0 ? ", " : "");
            if (written++ == mostStates)
                return sentence << "…}";
            sentence << statePhrase(automaton, state) << (part == &counts.starred ? "*" : "");
        }
    }
    return sentence << "}";
}

Sentence entryPhrase(const Automaton& automaton, EntryId entry, std::size_t mostStates)
{
    const Entry& pushed = automaton.entry(entry);
    if (const auto* counts = std::get_if<Counts>(&pushed))
        return countsPhrase(automaton, *counts, mostStates);
    if (const auto* pattern = std::get_if<Pattern>(&pushed))
        return patternPhrase(automaton, *pattern, mostStates);
    return Sentence() << Name{std::get<std::string>(pushed)};
}

Sentence actionPhrase(const Automaton& automaton, const Transition& rule)
{
    if (rule.action != Action::Push && rule.action != Action::Pop)
        return {};
    Sentence sentence(rule.action == Action::Push ? "push" : "pop");
    return rule.entry ? sentence << " " << entryPhrase(automaton, rule.entry) : sentence;
}

Sentence rulePhrase(const Automaton& automaton, RuleId id)
{
    const Transition& rule = automaton.rule(id);
    Sentence sentence;
    sentence << statePhrase(automaton, rule.from);
    if (rule.action == Action::Branch)
        return sentence << " → " << Name{automaton.alphabet()[rule.symbol].name} << "("
                        << statePhrase(automaton, rule.to) << ", " << statePhrase(automaton, rule.right) << ")";
    return sentence << " ⇒ " << statePhrase(automaton, rule.to) << (rule.action == Action::Swap ? "" : " ")
                    << actionPhrase(automaton, rule);
}

Sentence factPhrase(const Automaton& automaton, StateId state, const Counts& leaves)
{
    return Sentence() << Name{"F"} << "(" << statePhrase(automaton, state) << ", " << countsPhrase(automaton, leaves)
                      << ")";
}

} // namespace espalier::branching
