#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/words/word_automaton.h"

namespace espalier::words {

// A finite word automaton is a bottom-up automaton on the trees of the reversed words: it starts at the leaf
// and reads towards the root. So the algorithms on trees determinise and minimise it as textbooks do.

/// Whether some move reads several letters.
bool hasLongMoves(const Automaton& automaton);
/// Gives each letter of a long move a move of its own, through new states. The others keep their ids.
Automaton splitLongMoves(const Automaton& automaton);

struct Mirror {
    /// It has the ids of the word automaton's states.
    FiniteAutomaton automaton;
    /// For each rule its move; none for those that read the leaf.
    IdVector<RuleId, RuleId> moves;
};

/// The automaton must have no stack and no long moves.
Mirror mirrorOf(const Automaton& automaton, Budget& budget);
/// The inverse, with the same ids for states. Long runs of neighbouring letters become ranges.
Automaton automatonOfMirror(const FiniteAutomaton& mirror, Budget& budget);
/// The word whose reverse is this tree.
Word wordOfMirror(const Tree& tree);

} // namespace espalier::words
