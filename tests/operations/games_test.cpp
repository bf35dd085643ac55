#include "engine/finite/enumeration.h"
#include "engine/games/game_play.h"
#include "engine/games/game_steps.h"
#include "engine/games/strategy_automaton.h"
#include "formats/games/game_block.h"
#include "formats/graph/graph_editor.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/reference/games.h"
#include "tests/support/checks.h"

using namespace espalier;
using namespace espalier::testing;

namespace {

const char* const corridor = "game G {\n  bob: 1 3 4\n  alice: 2 5\n  reach: 3\n  1 -> 2 | 4 # the fork\n  2 -> 1 | 3\n"
                             "  3 -> 3\n  4 -> 5\n  5 -> 3 | 4\n}";

GraphEditor editorOf(const std::string& text)
{
    return {text, readDocument(text).entries.at(0).as<GraphBlock>()};
}

NamedRule move(const std::string& from, const std::string& to)
{
    return {std::nullopt, {from}, to};
}

/// The definition of a winning strategy tree, node by node.
bool isStrategyTree(const Game& game, const Tree& tree)
{
    for (const NodeId node : tree.nodes()) {
        const StateId position = game.names.find(tree.name(node));
        std::set<StateId> successors;
        for (const Game::Move& step : game.moves) {
            if (step.from == position)
                successors.insert(step.to);
        }
        std::set<StateId> children;
        for (const NodeId child : tree.children(node))
            children.insert(game.names.find(tree.name(child)));
        const bool fits = children.empty() ? game.isTarget(position)
                          : game.positions[position].owner == game.attacker()
                              ? children.size() == 1 && successors.contains(*children.begin())
                              : children == successors;
        if (!fits)
            return false;
    }
    return true;
}

} // namespace

class GamesTest : public QObject {
    Q_OBJECT

private slots:
    void roundsAndStrategiesAgreeWithMinimax()
    {
        forEachSeed(1500, [](std::mt19937& random) {
            const Game game = reference::randomGame(random);
            Budget budget;
            const GameSolution solution = solveGame(game, budget);
            const std::size_t count = game.positions.size();
            for (const StateId position : game.names.ids()) {
                for (std::size_t moves = 0; moves <= count; ++moves) {
                    QCOMPARE(solution.round[position] <= moves, reference::canForceTarget(game, position, moves));
                    QCOMPARE(solution.round[position] <= moves,
                             reference::canForceTarget(game, position, moves, solution.strategy));
                }
                QCOMPARE(bool(solution.strategy[position]),
                         game.positions[position].owner == solution.winner(position) && !game.isTarget(position));
            }
            Trace trace;
            traceAttractor(game, solution, budget, trace);
            for (const StateId position : solution.attracted)
                QCOMPARE(trace.stepProducing({{}, position}), solution.round[position] + 1);
        });
    }

    void theEmptinessWitnessIsAStrategy()
    {
        forEachSeed(500, [](std::mt19937& random) {
            const Game game = reference::randomGame(random);
            Budget budget;
            for (const StateId start : game.names.ids()) {
                const std::vector<Tree> trees = smallestTrees(strategyAutomaton(game, start, budget), 4, budget);
                QCOMPARE(!trees.empty(), reference::canForceTarget(game, start, game.positions.size()));
                for (const Tree& tree : trees)
                    QVERIFY(tree.name(tree.root()) == game.names[start] && isStrategyTree(game, tree));
            }
        });
    }

    void theUserNeverBeatsTheStrategy()
    {
        forEachSeed(500, [](std::mt19937& random) {
            const Game game = reference::randomGame(random);
            Budget budget;
            const GameSolution solution = solveGame(game, budget);
            std::vector<std::size_t> picks;
            Trace trace;
            GamePlay play = playGame(game, solution, picks, budget, trace);
            while (!play.winner && picks.size() < 12) {
                picks.push_back(random() % play.choices.size());
                play = playGame(game, solution, picks, budget, trace);
            }
            const bool attackerWins = reference::canForceTarget(game, play.path.at(0), game.positions.size());
            QCOMPARE(game.isTarget(play.path.back()), attackerWins);
            QCOMPARE(play.winner == game.attacker(), attackerWins);
            QCOMPARE(play.stepsBeforePick.size(), picks.size());
        });
    }

    void regionsListAliceFirstAndSurviveWriting()
    {
        Budget budget;
        ParsedDocument document = readDocument(corridor);
        for (int pass = 0; pass < 2; ++pass) {
            const DocumentEntry entry = document.entries.at(0);
            const Outcome outcome = perform(*findOperation(*entry.object, "solve-game"), {entry, budget});
            COMPARE_TEXT(outcome.figures.at(0).value, "2 5 1 4");
            COMPARE_TEXT(outcome.figures.at(1).value, "3");
            document = readDocument(writeGameBlock("G", *entry.as<GameBlock>()));
        }
    }

    void faultsHaveTheirPlace()
    {
        const auto fault = [](const std::string& body) {
            ParsedDocument document = readDocument("game G {\n" + body + "}\n");
            if (!document.firstError())
                reportGaps(document.entries.at(0), document.text, Severity::Error, document.diagnostics);
            return document.firstError() ? document.firstError()->format("f") : "";
        };
        COMPARE_TEXT(fault("alice: u v\nreach: u\nu -> v\n"), "f:2:10: the position 'v' has no move");
        COMPARE_TEXT(fault("alice: u\nsafe:\nu -> v\nv -> u\n"),
                     "f:4:6: the position 'v' is in neither alice: nor bob:");
        COMPARE_TEXT(fault("alice: u\nu -> u\n"), "f:1:8: Bob has no aim: the game needs reach: or safe:");
        COMPARE_TEXT(fault("alice: u\nbob: u\n"), "f:3:6: expected one owner, but 'u' is in both alice: and bob:");
        COMPARE_TEXT(fault("reach:\nsafe:\n"), "f:3:5: expected one aim, but the game has both reach: and safe:");
        QVERIFY(!findOperation(*readDocument("game G {\nalice: u\nreach:\n}").entries.at(0).object, "solve-game"));
    }

    void editsKeepOwnersAimAndOtherMoves()
    {
        GraphEditor editor = editorOf(corridor);
        editor.removeStates({"4"});
        editor.addState("6");
        editor.addRules(std::array{move("6", "7"), move("2", "2")});
        editor.changeRules(std::array{RuleChange{move("2", "1"), {move("5", "1")}}});
        editor.setFlag({"2"}, StateFlag::Bob);
        editor.clearFlag({"1"}, StateFlag::Bob);
        editor.setFlag({"5"}, StateFlag::Safe);
        COMPARE_TEXT(editor.text(), "game G {\n  bob: 3 7 2\n  alice: 5 6 1\n  safe: 3 5\n  1 -> 2 # the fork\n"
                                    "  2 -> 3 | 2\n  3 -> 3\n  5 -> 3 | 1\n  6 -> 7\n}");
        editor.clearFlag({"3", "5"}, StateFlag::Safe);
        QVERIFY(editor.text().find("  safe:\n") != std::string::npos);
    }
};

QTEST_APPLESS_MAIN(GamesTest)
#include "games_test.moc"
