#pragma once

#include "engine/branching/branching_automaton.h"
#include "engine/trace/sentence.h"

namespace espalier::branching {

// Pieces of captions, in the user's own names.

Name statePhrase(const Automaton& automaton, StateId state);
/// "{one, one, two*}": the counted states and then the starred ones, each in the order of their names. Those
/// past `mostStates` become "…".
Sentence countsPhrase(const Automaton& automaton, const Counts& counts, std::size_t mostStates = 12);
/// "B", "{one, two*}" or "(one two*)".
Sentence entryPhrase(const Automaton& automaton, EntryId entry, std::size_t mostStates = 12);
/// "push B" or "pop"; empty for a swap or a branch.
Sentence actionPhrase(const Automaton& automaton, const Transition& rule);
/// "q → f(p, r)" or "q ⇒ p push B".
Sentence rulePhrase(const Automaton& automaton, RuleId id);
/// "F(q, {one, two*})".
Sentence factPhrase(const Automaton& automaton, StateId state, const Counts& leaves);

/// Whether a blank goes between two tokens of a regular expression. A state has the mark 0.
bool isSpaced(char markBefore, char markAfter);

} // namespace espalier::branching
