#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/games/game.h"
#include "engine/trace/trace.h"

namespace espalier {

/// Viswanathan's theorem 28: a deterministic automaton for the trees of the attacker's winning strategies
/// from `start`, or from any position if that is none. Its states have the ids of the positions. The paper's
/// error state is left out, so the automaton is linear in the arena.
FiniteAutomaton strategyAutomaton(const Game& game, StateId start, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
