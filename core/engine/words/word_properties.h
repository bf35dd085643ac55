#pragma once

#include "engine/base/budget.h"
#include "engine/words/word_automaton.h"

namespace espalier::words {

struct Finding {
    bool holds = false;
    Sentence summary;
    /// The moves that show why it does not hold.
    std::vector<RuleId> moves = {};
};

/// At most one initial state, and no two moves that apply at once. A finite automaton also has no silent move.
Finding checkDeterminism(const Automaton& automaton, Budget& budget);

/// Whether the input alone fixes the height of the stack (Alur and Madhusudan): each move reads one letter and
/// pops at most one symbol, and each letter always adds one to the height, always takes one off, or always keeps
/// it. A letter that takes one off may also leave the first stack symbol in place.
Finding checkVisibility(const Automaton& automaton, Budget& budget);

/// The symbols that moves pop although no run can have them on the stack, even if it ignores the states.
std::set<std::string> symbolsNeverPushed(const Automaton& automaton);

} // namespace espalier::words
