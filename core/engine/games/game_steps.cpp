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
    return i18n(game.aim == Game::Aim::Reach ? "a target" : "an unsafe position");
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
    const std::string_view attacker = playerName(solution.attacker);
    const std::string_view defender = playerName(opponentOf(solution.attacker));
    if (round == 0)
        step.caption = say("Round 0: %1 has already won at %2.", attacker, positionsPhrase(game, added));
    else if (forced.empty())
        step.caption =
            say("Round %1: %2 can move into the attractor from %3.", round, attacker, positionsPhrase(game, chosen));
    else if (chosen.empty())
        step.caption = say("Round %1: every move of %2 from %3 leads into the attractor.", round, defender,
                           positionsPhrase(game, forced));
    else
        step.caption =
            say("Round %1: %2 can move into the attractor from %3, and every move of %4 from %5 leads into it.", round,
                attacker, positionsPhrase(game, chosen), defender, positionsPhrase(game, forced));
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
        const Sentence moves =
            Sentence().list(step.rules, mostNamed, [&](RuleId move) { return movePhrase(game, move); });
        step.caption =
            player == solution.attacker
                ? say("%1's strategy moves closer to %2: %3.", playerName(player), targetsPhrase(game), moves)
                : say("%1's strategy keeps the token away from the attractor: %2.", playerName(player), moves);
        step.groups = regionGroups(game, solution);
        conclusion.rules.insert(conclusion.rules.end(), step.rules.begin(), step.rules.end());
        if (observer.wantsSteps())
            observer.step(std::move(step));
    }
    conclusion.caption = regionsPhrase(game, solution);
    if (!conclusion.rules.empty())
        conclusion.caption << " " << say("The winning moves are highlighted.");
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
        return say("The arena has no position.");
    if (alice.empty() || bob.empty())
        return say(alice.empty() ? "Bob wins from every position." : "Alice wins from every position.");
    return say("Alice wins from %1. Bob wins from %2.", positionsPhrase(game, alice), positionsPhrase(game, bob));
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
    observer.begin(say("The attractor holds the positions from which %1 can force the token onto %2.",
                       playerName(solution.attacker), targetsPhrase(game)),
                   {i18n("round"), i18n("positions"), {i18n("attractor")}});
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
        step.caption << say("No more positions can be added, so %1 wins from the attractor and %2 from the rest.",
                            playerName(solution.attacker), playerName(opponentOf(solution.attacker)));
        step.groups = regionGroups(game, solution);
        observer.step(std::move(step));
    }
    concludeWithStrategies(game, solution, observer);
}

void traceStrategies(const Game& game, const GameSolution& solution, Observer& observer)
{
    observer.begin(say("One move for each position is enough to win from a whole region."), {});
    concludeWithStrategies(game, solution, observer);
}

} // namespace espalier
