#pragma once

#include "engine/words/word_automaton.h"

namespace espalier::words {

// Pieces of captions and labels, in the user's own names.

Name statePhrase(const Automaton& automaton, StateId state);
/// "q" for one state, else "{p, q}".
Sentence statesPhrase(const Automaton& automaton, std::span<const StateId> states);
/// "AZ", "Expr Z" or "ε".
Sentence stackPhrase(const StackWord& symbols);
/// "ab", "a–z" or "ε".
Sentence readPhrase(const Label& label);
/// "a", or with a stack "a, Z → AZ".
Sentence labelPhrase(const Automaton& automaton, RuleId move);
/// "p to q by a".
Sentence movePhrase(const Automaton& automaton, RuleId move);
/// "3 states and 1 move".
Sentence sizePhrase(const Automaton& automaton);

} // namespace espalier::words
