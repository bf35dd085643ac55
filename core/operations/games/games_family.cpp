#include "engine/games/game_play.h"
#include "engine/games/game_steps.h"
#include "engine/games/strategy_automaton.h"
#include "formats/finite/finite_writer.h"
#include "formats/games/game_block.h"
#include "formats/graph/graph_editor.h"
#include "formats/text/names.h"
#include "operations/families.h"
#include "operations/finite_operand.h"
#include "operations/translations.h"

#include <algorithm>
#include <array>

namespace espalier {
namespace {

const GameBlock& blockOf(const Object& object)
{
    return dynamic_cast<const GameBlock&>(object);
}

std::vector<Property> describe(const Object& object)
{
    const Game& game = blockOf(object).game;
    return {{"states", std::to_string(game.positions.size())},
            {"rules", std::to_string(game.moves.size())},
            {"aim", game.aim == Game::Aim::Reach ? "reach" : "safe"}};
}

std::vector<std::string> doubts(const Object& object, Budget& /*budget*/)
{
    const Game& game = blockOf(object).game;
    if (game.positions.empty() || std::ranges::any_of(game.positions, &Game::Position::isMarked))
        return {};
    return {i18n(game.aim == Game::Aim::Reach ? "No position is a target, so Alice always wins."
                                              : "No position is safe, so Alice always wins.")};
}

std::vector<Repair> repairs(const Object& object)
{
    const GameBlock& block = blockOf(object);
    if (block.gaps.empty())
        return {};
    IdVector<StateId, bool> hasMove(block.game.positions.size());
    for (const Game::Move& move : block.game.moves)
        hasMove[move.from] = true;
    std::vector<NamedRule> loops;
    for (const StateId position : block.game.names.ids()) {
        if (const std::string& name = block.game.names[position]; !hasMove[position])
            loops.push_back({std::nullopt, {name}, name});
    }
    if (loops.empty())
        return {};
    return {{i18n("Every position needs a move. One where the play should rest can move to itself."),
             i18n(loops.size() == 1 ? "Add a loop" : "Add loops"),
             [loops](BlockEditor& editor) { static_cast<GraphEditor&>(editor).addRules(loops); }}};
}

Outcome solve(const Request& request)
{
    const GameBlock& block = blockOf(*request.subject.object);
    const GameSolution solution = solveGame(block.game, request.budget);
    if (request.observer)
        traceAttractor(block.game, solution, request.budget, *request.observer);
    Outcome outcome{.summary = regionsPhrase(block.game, solution)};
    outcome.figures = {{"alice", {}}, {"bob", {}}};
    for (const StateId position : block.listed) {
        std::string& region = outcome.figures[solution.winner(position) == Player::Alice ? 0 : 1].value;
        region.append(region.empty() ? "" : " ").append(writeName(block.game.names[position]));
    }
    return outcome;
}

Outcome showStrategies(const Request& request)
{
    const GameBlock& block = blockOf(*request.subject.object);
    const GameSolution solution = solveGame(block.game, request.budget);
    if (request.observer)
        traceStrategies(block.game, solution, *request.observer);
    Outcome outcome{.summary = regionsPhrase(block.game, solution)};
    outcome.figures = {{"alice", {}}, {"bob", {}}};
    for (const StateId position : block.listed) {
        if (const RuleId move = solution.strategy[position]) {
            std::string& moves = outcome.figures[solution.winner(position) == Player::Alice ? 0 : 1].value;
            moves.append(moves.empty() ? "" : ", ").append(block.ruleText(namedRule(block.automaton, move)));
        }
    }
    return outcome;
}

Outcome play(const Request& request)
{
    const Game& game = blockOf(*request.subject.object).game;
    Trace unwatched;
    GamePlay played = playGame(game, solveGame(game, request.budget), request.picks, request.budget,
                               request.observer ? *request.observer : unwatched);
    return {.summary = std::move(played.summary),
            .choices = std::move(played.choices),
            .stepsBeforePick = std::move(played.stepsBeforePick)};
}

Outcome makeStrategyAutomaton(const Request& request)
{
    const Game& game = blockOf(*request.subject.object).game;
    if (request.names.size() != 1)
        return refusal(say("it needs a start position"));
    const StateId start = game.names.find(request.names[0]);
    if (!start)
        return refusal(say("%1 has no position %2", request.subject.name, Name{request.names[0]}));
    const auto product =
        std::make_shared<FiniteBlock>(strategyAutomaton(game, start, request.budget, request.observer));
    product->about = i18n("The winning strategies of %1 from %2.", playerName(game.attacker()), game.names[start]);
    for (const StateId position : IdRange<StateId>(request.observer ? game.positions.size() : 0))
        addOrigin(*product, product->automaton.states()[position], request, {game.names[position]});
    Outcome outcome = automatonOutcome(product, request);
    outcome.productName = request.subject.name + "Strategies";
    outcome.summary << " " << say("Its emptiness test looks for a strategy.");
    return outcome;
}

std::vector<Operation> gameOperations()
{
    using Category = Operation::Category;
    using Input = Operation::Input;
    static constexpr std::array start{Operation::Parameter{translatable("Start position"), "v0"}};
    return {{"solve-game", "solve", translatable("Solve the game"),
             translatable("Find the winning regions of Alice and Bob"), "", Input::Subject, solve, Category::Run},
            {"game-strategies", "strategies", translatable("Winning strategies"),
             translatable("Find a winning move wherever there is one"), "", Input::Subject, showStrategies},
            {"play-game", "", translatable("Play against the strategy"),
             translatable("Choose a start, and try to beat the winning strategy"), "", Input::Subject, play,
             Category::Run},
            {"strategy-automaton", "strategy-automaton", translatable("Automaton of winning strategies"),
             translatable("Make a tree automaton for the winning strategies from a position"), "",
             Input::SubjectAndTexts, makeStrategyAutomaton, Category::Construction, start}};
}

std::string whyNot(const Object& object, std::string_view id)
{
    const GameBlock& block = blockOf(object);
    const std::vector<Operation> own = gameOperations();
    // The window asks about "run" to say why its timeline is empty.
    const bool needsWholeGame = id == "run" || id == "bottom-up" || std::ranges::count(own, id, &Operation::id) > 0;
    return needsWholeGame && !block.gaps.empty() ? block.gaps.front().message : std::string();
}

std::string write(const Object& object, std::string_view name, Budget& /*budget*/)
{
    return writeGameBlock(name, blockOf(object));
}

std::string writeStrategies(const Object& object, std::string_view name, Budget& budget)
{
    return writeFiniteBlock(name, FiniteBlock(strategyAutomaton(blockOf(object).game, {}, budget)));
}

} // namespace

void addGames(std::vector<Kind>& kinds)
{
    kinds.push_back({.syntax = gameSyntax(),
                     .title = translatable("game"),
                     .describe = describe,
                     .doubts = doubts,
                     .alphabet = [](const Object& object) -> const Alphabet& { return blockOf(object).alphabet(); },
                     .starter = "alice: v0\nbob: v1\nreach: v1\nv0 -> v1\nv1 -> v0\n",
                     .operations = gameOperations(),
                     .conversions = {{"game", translatable("Game"), "", write},
                                     {"bottom-up", translatable("Bottom-up automaton"), "", writeStrategies}},
                     .whyNot = whyNot,
                     .newName = "G",
                     .family = translatable("Games"),
                     .repairs = repairs});
}

} // namespace espalier
