#pragma once

#include "engine/base/buckets.h"
#include "engine/base/budget.h"
#include "engine/games/game.h"

namespace espalier {

struct GameSolution {
    static constexpr std::uint32_t never = UINT32_MAX;

    bool isAttracted(StateId position) const { return round[position] != never; }
    Player winner(StateId position) const { return isAttracted(position) ? attacker : opponentOf(attacker); }

    Player attacker = Player::Bob;
    /// The fewest moves in which the attacker can force the token onto a target, or `never`.
    IdVector<StateId, std::uint32_t> round;
    /// The attractor, by increasing round.
    std::vector<StateId> attracted;
    /// The winning move where a position's owner wins. None elsewhere, and at targets, where the play is decided.
    IdVector<StateId, RuleId> strategy;
};

/// The moves from each position, in the order of their ids.
Buckets<StateId, RuleId> movesByPosition(const Game& game);

/// Computes the attractor of the targets in linear time: each of the defender's positions counts its moves
/// that still lead outside.
GameSolution solveGame(const Game& game, Budget& budget);

} // namespace espalier
