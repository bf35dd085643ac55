#include "tests/reference/games.h"

#include <set>

namespace espalier::reference {

Game randomGame(std::mt19937& random)
{
    Game game;
    game.aim = random() % 2 == 0 ? Game::Aim::Reach : Game::Aim::Safe;
    const std::size_t count = 1 + random() % 7;
    for (std::size_t index = 0; index < count; ++index) {
        const StateId position = game.names.intern("v" + std::to_string(index));
        const bool isTarget = random() % 5 == 0;
        game.positions.push_back(
            {random() % 2 == 0 ? Player::Alice : Player::Bob, isTarget == (game.aim == Game::Aim::Reach)});
        std::set<StateId> successors;
        for (std::size_t moves = 1 + random() % 3; moves > 0; --moves)
            successors.emplace(random() % count);
        for (const StateId successor : successors)
            game.moves.push_back({position, successor});
    }
    return game;
}

bool canForceTarget(const Game& game, StateId from, std::size_t moves, const IdVector<StateId, RuleId>& fixed)
{
    const bool isReach = game.aim == Game::Aim::Reach;
    if (game.positions[from].isMarked == isReach)
        return true;
    if (moves == 0)
        return false;
    const bool attackerMoves = (game.positions[from].owner == Player::Bob) == isReach;
    for (const RuleId move : game.moveIds()) {
        if (game.moves[move].from == from && (fixed.empty() || !fixed[from] || fixed[from] == move) &&
            canForceTarget(game, game.moves[move].to, moves - 1, fixed) == attackerMoves)
            return attackerMoves;
    }
    return !attackerMoves;
}

} // namespace espalier::reference
