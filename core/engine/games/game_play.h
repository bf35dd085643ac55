#pragma once

#include "engine/games/attractor.h"
#include "engine/trace/trace.h"

#include <optional>

namespace espalier {

struct GamePlay {
    /// The positions that the token has visited.
    std::vector<StateId> path;
    /// Set once the play is decided.
    std::optional<Player> winner;
    Sentence summary;
    /// Until then: the ways to go on.
    std::vector<Choice> choices;
    /// For each pick that was used, the number of steps reported before it.
    std::vector<std::size_t> stepsBeforePick;
};

/// Plays the winning strategy against the user. The first pick is the start position, and the user has the
/// side that loses from there; each later pick is one of the user's moves, wherever there are several.
GamePlay playGame(const Game& game, const GameSolution& solution, std::span<const std::size_t> picks, Budget& budget,
                  Observer& observer);

} // namespace espalier
