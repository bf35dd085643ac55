#include "engine/pushdown/pushdown_phrases.h"

#include "engine/trace/counts.h"

namespace espalier {

Name statePhrase(const PushdownAutomaton& automaton, StateId state)
{
    return {automaton.states()[state]};
}

std::string_view storeNoun(const PushdownAutomaton& automaton)
{
    return i18n(automaton.hasWordStore() ? "stack" : "store");
}

Sentence storePhrase(const PushdownAutomaton& automaton, TermView store, std::span<const std::string> variables,
                     std::size_t most)
{
    const auto nameOf = [&](TermItem item) {
        return Name{item.terminal() ? automaton.storeAlphabet()[item.terminal()].name : variables[item.index]};
    };
    if (!automaton.hasWordStore())
        return spellTerm(store, most, [&](TermItem item) { return Sentence() << nameOf(item); });
    Sentence word;
    for (const TermItem& item : store) {
        if (!item.terminal())
            break;
        if (most-- == 0)
            return word << " …";
        word << (word.isEmpty() ? "" : " ") << nameOf(item);
    }
    return word;
}

Sentence topPhrase(const PushdownAutomaton& automaton, const PushdownRule& rule)
{
    return storePhrase(automaton, automaton.keeping(rule.top), rule.variables, SIZE_MAX);
}

Sentence leftPhrase(const PushdownAutomaton& automaton, const PushdownRule& rule)
{
    return Sentence() << statePhrase(automaton, rule.from) << "[" << topPhrase(automaton, rule) << "]";
}

Sentence rightPhrase(const PushdownAutomaton& automaton, const PushdownRule& rule, std::size_t most)
{
    const auto targetPhrase = [&](const PushdownTarget& target) {
        return Sentence() << statePhrase(automaton, target.state) << "["
                          << storePhrase(automaton, target.store, rule.variables, most) << "]";
    };
    if (rule.isSilent())
        return targetPhrase(rule.targets[0]);
    auto next = rule.targets.begin();
    return spellTerm(rule.input, most, [&](TermItem item) {
        if (!item.terminal())
            return targetPhrase(*next++);
        Sentence text;
        text << Name{automaton.alphabet()[item.terminal()].name};
        if (item.arity > 0)
            return text;
        if (const PushdownTarget& target = *next++; target != PushdownTarget{rule.from, automaton.dropping()})
            text << " then " << targetPhrase(target);
        return text;
    });
}

Sentence rulePhrase(const PushdownAutomaton& automaton, RuleId id)
{
    const PushdownRule& rule = automaton.rule(id);
    return leftPhrase(automaton, rule) << (rule.isSilent() ? " ⇒ " : " → ") << rightPhrase(automaton, rule);
}

Sentence rulesPhrase(const PushdownAutomaton& automaton, std::span<const RuleId> rules)
{
    constexpr std::size_t mostNamed = 3;
    return Sentence().list(rules, mostNamed, [&](RuleId rule) { return rulePhrase(automaton, rule); });
}

Sentence sizePhrase(const PushdownAutomaton& automaton)
{
    return say("%1 and %2", counted::states(automaton.states().size()), counted::rules(automaton.ruleCount()));
}

} // namespace espalier
