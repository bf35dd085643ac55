#include "engine/games/game_steps.h"

#include <algorithm>

namespace espalier {
namespace {

constexpr std::size_t mostNamed = 6;

Sentence positionsPhrase(const Game& game, std::span<const StateId> positions)
{
    return Sentence().list(positions, mostNamed, [&](StateId position) { return Name{game.names[position]}; });
}

std::vector<StateId> regionOf(const Game& game, const GameSolution& solution, Player player)
{
    std::vector<StateId> region;
    for (const StateId position : game.names.ids()) {
        if (solution.winner(position) == player)
            region.push_back(position);
    }
    return region;
}

std::string_view targetsPhrase(const Game& game)
{
    return game.aim == Game::Aim::Reach ? "a target" : "an unsafe position";
}

Step roundStep(const Game& game, const GameSolution& solution, const Buckets<StateId, RuleId>& moves,
               std::span<const StateId> added)
{
    const std::uint32_t round = solution.round[added.front()];
    Step step;
    step.tag = "R" + std::to_string(round);
    std::vector<StateId> chosen;
    std::vector<StateId> forced;
    for (const StateId position : added) {
        step.produced.push_back({{}, position});
        if (round == 0)
            continue;
        if (const RuleId move = solution.strategy[position]) {
            chosen.push_back(position);
            step.rules.push_back(move);
        } else {
            forced.push_back(position);
            step.rules.insert(step.rules.end(), moves[position].begin(), moves[position].end());
        }
    }
    step.caption << "Round " << round << ": ";
    if (round == 0)
        step.caption << playerName(solution.attacker) << " has already won at " << positionsPhrase(game, added);
    if (!chosen.empty())
        step.caption << playerName(solution.attacker) << " can move into the attractor from "
                     << positionsPhrase(game, chosen) << (forced.empty() ? "" : ", and ");
    if (!forced.empty())
        step.caption << "every move of " << playerName(opponentOf(solution.attacker)) << " from "
                     << positionsPhrase(game, forced) << " leads into " << (chosen.empty() ? "the attractor" : "it");
    step.caption << ".";
    return step;
}

void concludeWithStrategies(const Game& game, const GameSolution& solution, Observer& observer)
{
    Step conclusion;
    for (const Player player : {solution.attacker, opponentOf(solution.attacker)}) {
        Step step;
        for (const StateId position : regionOf(game, solution, player)) {
            if (solution.strategy[position])
                step.rules.push_back(solution.strategy[position]);
        }
        if (step.rules.empty())
            continue;
        step.caption << playerName(player) << "'s strategy "
                     << (player == solution.attacker ? "moves closer to " : "keeps the token away from ")
                     << (player == solution.attacker ? targetsPhrase(game) : "the attractor") << ": ";
        step.caption.list(step.rules, mostNamed, [&](RuleId move) { return movePhrase(game, move); }) << ".";
        step.groups = regionGroups(game, solution);
        conclusion.rules.insert(conclusion.rules.end(), step.rules.begin(), step.rules.end());
        if (observer.wantsSteps())
            observer.step(std::move(step));
    }
    conclusion.caption = regionsPhrase(game, solution);
    if (!conclusion.rules.empty())
        conclusion.caption << " The winning moves are highlighted.";
    conclusion.groups = regionGroups(game, solution);
    observer.conclude(std::move(conclusion));
}

} // namespace

Sentence movePhrase(const Game& game, RuleId move)
{
    return Sentence() << Name{game.names[game.moves[move].from]} << " → " << Name{game.names[game.moves[move].to]};
}

Sentence regionsPhrase(const Game& game, const GameSolution& solution)
{
    const std::vector<StateId> alice = regionOf(game, solution, Player::Alice);
    const std::vector<StateId> bob = regionOf(game, solution, Player::Bob);
    if (alice.empty() && bob.empty())
        return Sentence("The arena has no position.");
    if (alice.empty() || bob.empty())
        return Sentence(alice.empty() ? "Bob" : "Alice") << " wins from every position.";
    return Sentence("Alice wins from ") << positionsPhrase(game, alice) << ". Bob wins from "
                                        << positionsPhrase(game, bob) << ".";
}

std::vector<Group> regionGroups(const Game& game, const GameSolution& solution)
{
    std::vector<Group> groups{{"W_A", {}}, {"W_B", {}}};
    for (const StateId position : game.names.ids())
        groups[solution.winner(position) == Player::Alice ? 0 : 1].members.push_back({{}, position});
    return groups;
}

void traceAttractor(const Game& game, const GameSolution& solution, Budget& budget, Observer& observer)
{
    observer.begin(Sentence("The attractor holds the positions from which ")
                       << playerName(solution.attacker) << " can force the token onto " << targetsPhrase(game) << ".",
                   {"round", "positions", {"attractor"}});
    const Buckets<StateId, RuleId> moves = movesByPosition(game);
    const std::vector<StateId>& attracted = solution.attracted;
    for (auto first = attracted.begin(); first != attracted.end() && observer.wantsSteps();) {
        const auto last = std::find_if(first, attracted.end(), [&](StateId position) {
            return solution.round[position] != solution.round[*first];
        });
        Step step = roundStep(game, solution, moves, {first, last});
        budget.spend(step.produced.size() + step.rules.size());
        step.counters = {static_cast<double>(last - attracted.begin())};
        observer.step(std::move(step));
        first = last;
    }
    if (observer.wantsSteps()) {
        Step step;
        step.caption << "No more positions can be added, so " << playerName(solution.attacker)
                     << " wins from the attractor and " << playerName(opponentOf(solution.attacker))
                     << " from the rest.";
        step.groups = regionGroups(game, solution);
        observer.step(std::move(step));
    }
    concludeWithStrategies(game, solution, observer);
}

void traceStrategies(const Game& game, const GameSolution& solution, Observer& observer)
{
    observer.begin(Sentence("One move for each position is enough to win from a whole region."), {});
    concludeWithStrategies(game, solution, observer);
}

} // namespace espalier
