#include "engine/words/word_phrases.h"

#include "engine/trace/counts.h"

#include <algorithm>

namespace espalier::words {

Name statePhrase(const Automaton& automaton, StateId state)
{
    return {automaton.states()[state]};
}

Sentence statesPhrase(const Automaton& automaton, std::span<const StateId> states)
{
    constexpr std::size_t mostNamed = 8;
    if (states.size() == 1)
        return Sentence() << statePhrase(automaton, states[0]);
    return Sentence("{").list(states, mostNamed, [&](StateId state) { return statePhrase(automaton, state); }) << "}";
}

Sentence stackPhrase(const StackWord& symbols)
{
    if (symbols.empty())
        return wordPhrase({});
    const bool needsBlanks =
        std::ranges::any_of(symbols, [](const std::string& symbol) { return fromUtf8(symbol).size() > 1; });
    Sentence phrase;
    for (const std::string& symbol : symbols) {
        const Word letters = fromUtf8(symbol);
        phrase << (needsBlanks && !phrase.isEmpty() ? " " : "")
               << (letters.size() == 1 ? wordPhrase(letters) : Sentence() << Name{symbol});
    }
    return phrase;
}

Sentence readPhrase(const Label& label)
{
    Sentence phrase = wordPhrase(label.read);
    return label.isRange() ? phrase << "–" << wordPhrase(Word(1, label.last)) : phrase;
}

Sentence labelPhrase(const Automaton& automaton, RuleId move)
{
    const Label& label = automaton.move(move).label;
    Sentence phrase = readPhrase(label);
    return automaton.hasStack() ? phrase << ", " << stackPhrase(label.pop) << " → " << stackPhrase(label.push) : phrase;
}

Sentence movePhrase(const Automaton& automaton, RuleId move)
{
    return say("%1 to %2 by %3", statePhrase(automaton, automaton.move(move).from),
               statePhrase(automaton, automaton.move(move).to), labelPhrase(automaton, move));
}

Sentence sizePhrase(const Automaton& automaton)
{
    return say("%1 and %2", counted::states(automaton.states().size()), counted::moves(automaton.moveCount()));
}

} // namespace espalier::words
