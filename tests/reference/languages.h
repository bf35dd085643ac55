#pragma once

#include "tests/reference/finite.h"

namespace espalier::reference {

/// The symbols of all the automata.
Alphabet jointAlphabet(const std::vector<const FiniteAutomaton*>& automata);

/// One tree for each combination of state sets that a tree can have in these automata. Whatever holds of the
/// verdicts on these trees holds on all trees.
std::vector<Tree> representatives(const std::vector<const FiniteAutomaton*>& automata);

/// The number of Myhill–Nerode classes, by Moore's rounds on the representatives.
std::size_t nerodeIndex(const FiniteAutomaton& automaton);

/// Like `randomAutomaton`, but now and then with rules for h/3 too.
FiniteAutomaton randomWideAutomaton(std::mt19937& random);

/// The same language from so many copies of the automaton that constructions reduce it first.
FiniteAutomaton inflated(FiniteAutomaton automaton);

/// Accepts only the complete binary tree of this height over a/0 and f/2, with a state for each level.
FiniteAutomaton completeTreeAutomaton(std::size_t height);

/// Accepts the words over f/1 and g/1, ending in a/0, whose letter `distance` below the root is g. Its
/// deterministic automaton needs 2 to the power of `distance` + 1 states.
FiniteAutomaton distantLetterAutomaton(std::size_t distance);

} // namespace espalier::reference
