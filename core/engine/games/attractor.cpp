#include "engine/games/attractor.h"

namespace espalier {

Buckets<StateId, RuleId> movesByPosition(const Game& game)
{
    return {game.positions.size(), [&](const auto& put) {
                for (const RuleId move : game.moveIds())
                    put(game.moves[move].from, move);
            }};
}

GameSolution solveGame(const Game& game, Budget& budget)
{
    struct Arrival {
        StateId from;
        RuleId move;
    };
    const std::size_t count = game.positions.size();
    const Buckets<StateId, Arrival> arrivals(count, [&](const auto& put) {
        for (const RuleId move : game.moveIds())
            put(game.moves[move].to, Arrival{game.moves[move].from, move});
    });
    IdVector<StateId, std::uint32_t> escapes(count);
    for (const Game::Move& move : game.moves)
        ++escapes[move.from];

    GameSolution solution;
    solution.attacker = game.attacker();
    solution.round.assign(count, GameSolution::never);
    solution.strategy.resize(count);
    for (const StateId position : game.names.ids()) {
        if (game.isTarget(position)) {
            solution.round[position] = 0;
            solution.attracted.push_back(position);
        }
    }
    for (std::size_t next = 0; next < solution.attracted.size(); ++next) {
        const StateId reached = solution.attracted[next];
        budget.spend(1 + arrivals[reached].size());
        for (const auto [from, move] : arrivals[reached]) {
            const bool isAttackers = game.positions[from].owner == solution.attacker;
            if (solution.isAttracted(from) || (!isAttackers && --escapes[from] > 0))
                continue;
            solution.round[from] = solution.round[reached] + 1;
            solution.strategy[from] = isAttackers ? move : RuleId();
            solution.attracted.push_back(from);
        }
    }
    for (const RuleId move : game.moveIds()) {
        const auto [from, to] = game.moves[move];
        if (game.positions[from].owner != solution.attacker && !solution.strategy[from] &&
            !solution.isAttracted(from) && !solution.isAttracted(to))
            solution.strategy[from] = move;
    }
    return solution;
}

} // namespace espalier
