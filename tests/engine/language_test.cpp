#include "engine/finite/language/counting.h"
#include "engine/finite/language/distinction.h"
#include "engine/finite/language/pumping.h"
#include "engine/finite/language/random_trees.h"
#include "engine/finite/language/state_trees.h"
#include "engine/finite/language/top_down_determinism.h"
#include "engine/finite/plain_rules.h"
#include "engine/finite/properties.h"
#include "engine/trees/context.h"
#include "engine/trees/position.h"
#include "tests/reference/languages.h"
#include "tests/support/checks.h"

using namespace espalier;
using reference::accepts;
using testing::forEachSeed;

namespace {

/// The symbols in post-order, which tell a tree if each name has one arity.
std::string spelling(const Tree& tree)
{
    const Tree unfolded = unfold(tree);
    std::string text;
    for (const NodeId node : unfolded.nodes())
        text += unfolded.name(node);
    return text;
}

/// Whether `mixed` is `host` with a subtree of `donor` whose path reads the same in both.
bool isExchange(const Tree& mixed, const Tree& host, const Tree& donor)
{
    for (std::vector<std::pair<NodeId, NodeId>> open{{host.root(), donor.root()}}; !open.empty();) {
        const auto [own, other] = open.back();
        open.pop_back();
        if (spelling(replaceSubtree(host, own, subtree(donor, other))) == spelling(mixed))
            return true;
        for (std::size_t at = 0; host.name(own) == donor.name(other) && at < host.children(own).size(); ++at)
            open.emplace_back(host.children(own)[at], donor.children(other)[at]);
    }
    return false;
}

bool acceptsWith(FiniteAutomaton automaton, const Tree& context, StateId state)
{
    automaton.addRule({automaton.addSymbol("x", 0), {}, state});
    return accepts(automaton, plug(context, std::vector{joinTrees("x", {})}));
}

FiniteAutomaton allBinaryTrees()
{
    FiniteAutomaton automaton;
    automaton.addSymbol("a", 0);
    automaton.addSymbol("f", 2);
    automaton.setOtherwise(automaton.addState("q"));
    automaton.markRootState(automaton.otherwise());
    return automaton;
}

} // namespace

class LanguageTest : public QObject {
    Q_OBJECT

private slots:
    void topDownDeterminismComesWithAProofEitherWay()
    {
        std::set<bool> verdicts;
        forEachSeed(700, [&](std::mt19937& random) {
            const FiniteAutomaton automaton = reference::randomWideAutomaton(random);
            Budget budget;
            const auto [closure, obstacle, summary] = determiniseTopDown(automaton, budget);
            QVERIFY(closure.automaton.isTopDown() && isDeterministic(RuleIndex(closure.automaton)));
            verdicts.insert(obstacle.empty());
            if (obstacle.empty()) {
                for (const Tree& tree : reference::representatives({&automaton, &closure.automaton}))
                    QCOMPARE(accepts(closure.automaton, tree), accepts(automaton, tree));
                return;
            }
            QCOMPARE(obstacle.size(), 3U);
            QVERIFY(!accepts(automaton, obstacle[0]) && accepts(automaton, obstacle[1]) &&
                    accepts(automaton, obstacle[2]));
            QVERIFY(isExchange(obstacle[0], obstacle[1], obstacle[2]));
        });
        QCOMPARE(verdicts.size(), 2U);
    }

    void aContextTellsStatesApartIfAnyDoes()
    {
        forEachSeed(300, [](std::mt19937& random) {
            const FiniteAutomaton automaton = reference::randomAutomaton(random);
            const StateId first(0);
            const StateId last(automaton.states().size() - 1);
            const auto tellsApart = [&](const Tree& context) {
                return acceptsWith(automaton, context, first) != acceptsWith(automaton, context, last);
            };
            Budget budget;
            if (const auto context = distinguish(automaton, first, last, budget).context) {
                QCOMPARE(holeCount(unfold(*context)), 1U);
                QVERIFY(tellsApart(unfold(*context)));
                return;
            }
            QVERIFY(!tellsApart(holeTree()));
            for (const Tree& tree : reference::allTrees(automaton.alphabet(), first == last ? 1 : 5)) {
                for (const NodeId node : tree.nodes())
                    QVERIFY(!tellsApart(contextAround(tree, node)));
            }
        });
    }

    void pumpedTreesAreAccepted()
    {
        forEachSeed(120, [](std::mt19937& random) {
            const FiniteAutomaton automaton = reference::randomAutomaton(random);
            const RuleIndex index(automaton);
            for (const Tree& tree : reference::allTrees(automaton.alphabet(), 5)) {
                Budget budget;
                Trace trace;
                const std::vector<Tree> parts = pump(Labelling(index, tree, budget), budget, &trace).parts;
                if (parts.empty()) {
                    const Ancestry ancestry(tree);
                    for (const NodeId node : tree.nodes())
                        QVERIFY(ancestry.depth(node) < automaton.states().size() || !accepts(automaton, tree));
                    continue;
                }
                QVERIFY(parts[1].nodeCount() > 1);
                QCOMPARE(trace.steps().size(), mostRepetitionsShown + 2);
                COMPARE_TEXT(spelling(*trace.steps()[2].tree), spelling(tree));
                Tree inner = parts[2];
                for (const Step& step : std::span(trace.steps()).subspan(1, 4)) {
                    const Tree pumped = plug(parts[0], std::span(&inner, 1));
                    QVERIFY(accepts(automaton, pumped));
                    COMPARE_TEXT(spelling(*step.tree), spelling(pumped));
                    QCOMPARE(step.groups.at(1).members.size() + step.groups.at(2).members.size(), inner.nodeCount());
                    inner = plug(parts[1], std::span(&inner, 1));
                }
            }
        });
    }

    void countsAreThoseOfDistinctTrees()
    {
        constexpr std::size_t largest = 6;
        forEachSeed(200, [&](std::mt19937& random) {
            const FiniteAutomaton automaton = reference::randomWideAutomaton(random);
            std::vector<std::size_t> expected(largest);
            for (const Tree& tree : reference::allTrees(automaton.alphabet(), largest))
                expected[tree.nodeCount() - 1] += accepts(automaton, tree) ? 1 : 0;
            Budget budget;
            const std::vector<Natural> counts = countTrees(automaton, largest, budget);
            for (std::size_t at = 0; at < largest; ++at)
                COMPARE_TEXT(counts.at(at).decimal(), std::to_string(expected[at]));
        });
    }

    void countsAreExactPastSixtyFourBits()
    {
        Budget budget;
        // The fiftieth Catalan number.
        COMPARE_TEXT(countTrees(allBinaryTrees(), 101, budget).back().decimal(), "1978261657756160653623774456");
    }

    void stateTreesAreSmallest()
    {
        forEachSeed(300, [](std::mt19937& random) {
            Budget budget;
            const FiniteAutomaton automaton =
                spellOutOtherwise(reference::randomAutomaton(random), Direction::BottomUp, budget);
            const StateTrees trees(automaton, budget);
            for (const Tree& tree : reference::allTrees(automaton.alphabet(), 5)) {
                for (const StateId state : reference::statesAt(automaton, tree, tree.root()))
                    QVERIFY(trees.has(state) && trees.size(state) <= tree.nodeCount());
            }
            if (const StateId root = trees.bestRoot())
                QVERIFY(accepts(automaton, trees.treeOf(root)) && unfoldedSize(trees.treeOf(root)) == trees.size(root));
        });
    }

    void randomTreesAreAcceptedAndDistinct()
    {
        forEachSeed(300, [](std::mt19937& random) {
            const FiniteAutomaton automaton = reference::randomAutomaton(random);
            Budget budget;
            const std::vector<Tree> trees = randomTrees(automaton, 5, random(), budget);
            std::set<std::string> seen;
            for (const Tree& tree : trees)
                QVERIFY(accepts(automaton, tree) && seen.insert(spelling(tree)).second);
            QCOMPARE(trees.empty(), std::ranges::none_of(reference::representatives({&automaton}),
                                                         [&](const Tree& tree) { return accepts(automaton, tree); }));
        });
    }

    void randomTreesFollowTheSeedAndMayBeHuge()
    {
        Budget budget;
        const auto draw = [&](std::uint64_t seed) {
            return spelling(randomTrees(allBinaryTrees(), 8, seed, budget).back());
        };
        QVERIFY(draw(1) == draw(1) && draw(1) != draw(2));
        QCOMPARE(unfoldedSize(randomTrees(reference::completeTreeAutomaton(50), 1, 0, budget).at(0)),
                 (std::uint64_t{1} << 51U) - 1);
    }
};

QTEST_APPLESS_MAIN(LanguageTest)
#include "language_test.moc"
