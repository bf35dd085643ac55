#pragma once

#include "engine/games/game.h"

#include <random>

namespace espalier::reference {

/// Up to seven positions, each with one to three moves.
Game randomGame(std::mt19937& random);

/// By minimax over all plays: whether the attacker can force a target within `moves` moves. Where `fixed` has a
/// move for a position, no other may be made there.
bool canForceTarget(const Game& game, StateId from, std::size_t moves, const IdVector<StateId, RuleId>& fixed = {});

} // namespace espalier::reference
