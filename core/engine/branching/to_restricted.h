#pragma once

#include "engine/base/budget.h"
#include "engine/branching/branching_automaton.h"
#include "engine/pushdown/pushdown_automaton.h"

namespace espalier::branching {

/// A stack automaton as one of Guessarian's restricted automata. Her rules need a top symbol, so the stack gets a
/// bottom marker, which a final state removes as it reads the leaf.
PushdownAutomaton toRestricted(const Automaton& stack, Budget& budget);

} // namespace espalier::branching
