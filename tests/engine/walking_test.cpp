#include "engine/finite/emptiness.h"
#include "engine/walking/behaviour.h"
#include "engine/walking/walk.h"
#include "engine/walking/walking_determinism.h"
#include "engine/walking/walking_translation.h"
#include "tests/reference/walking.h"

#include <QTest>

using namespace espalier;

class WalkingTest : public QObject {
    Q_OBJECT

    const std::vector<Tree> trees_ = reference::allTrees(reference::smallAlphabet(), 5);

    template <class Check> static void forEachWalker(const Check& check)
    {
        for (unsigned seed = 0; seed < 400; ++seed) {
            std::mt19937 random(seed);
            Budget budget;
            check(reference::randomWalker(random), budget);
            QVERIFY2(!QTest::currentTestFailed(), "seed " + QByteArray::number(seed));
        }
    }

    /// Whether there is one head throughout, and each step with a rule moves it as that rule says.
    static bool followsTheRules(const WalkingAutomaton& walker, const Tree& tree, const Trace& trace)
    {
        const Ancestry ancestry(tree);
        const auto configuration = [&](Fact fact) { return std::pair(ancestry.position(fact.node), fact.state); };
        std::vector<Fact> head;
        for (const Step& step : trace.steps()) {
            const std::vector<Fact> before = head;
            if (!step.produced.empty() && step.retracted != std::exchange(head, step.produced))
                return false;
            for (const RuleId rule : step.rules) {
                if (reference::successor(walker.rule(rule), tree, configuration(before.at(0))) !=
                    configuration(head[0]))
                    return false;
            }
        }
        return true;
    }

    bool hasAChoiceSomewhere(const WalkingAutomaton& walker) const
    {
        for (const Tree& tree : trees_) {
            const Ancestry ancestry(tree);
            for (const NodeId node : tree.nodes()) {
                std::map<StateId, reference::Configuration> moves;
                for (const RuleId id : walker.ruleIds()) {
                    const WalkingRule& rule = walker.rule(id);
                    const auto to = reference::successor(rule, tree, {ancestry.position(node), rule.from});
                    if (to && moves.emplace(rule.from, *to).first->second != *to)
                        return true;
                }
            }
        }
        return false;
    }

private slots:
    void walksAndLoopsAgreeWithTheDefinition()
    {
        forEachWalker([&](const WalkingAutomaton& walker, Budget& budget) {
            for (const Tree& tree : trees_) {
                const bool isAccepted = reference::accepts(walker, tree);
                Trace trace;
                QCOMPARE(acceptsByWalking(walker, tree, budget), isAccepted);
                QCOMPARE(walkOnTree(walker, tree, budget, &trace).holds, isAccepted);
                QVERIFY(followsTheRules(walker, tree, trace));
                QCOMPARE(findEndlessWalk(walker, tree, budget, &trace).holds, reference::canLoop(walker, tree));
                QVERIFY(followsTheRules(walker, tree, trace));
            }
        });
    }

    void sharedSubtreesAreJudgedInEachPlace()
    {
        forEachWalker([&](const WalkingAutomaton& walker, Budget& budget) {
            for (Tree tree : std::span(trees_).first(10)) {
                const NodeId part = tree.root();
                tree.add("f", std::vector{part, tree.add("f", std::vector{part, part})});
                QCOMPARE(acceptsByWalking(walker, tree, budget), reference::accepts(walker, unfold(tree)));
            }
        });
    }

    void translationAndEmptinessAgreeWithTheDefinition()
    {
        std::size_t emptyCount = 0;
        forEachWalker([&](const WalkingAutomaton& walker, Budget& budget) {
            Trace trace;
            Observer* observer = walker.ruleCount() % 2 == 0 ? &trace : nullptr;
            const FiniteAutomaton automaton = automatonOfWalker(walker, budget, observer).automaton;
            for (const Tree& tree : trees_)
                QCOMPARE(reference::accepts(automaton, tree), reference::accepts(walker, tree));
            const std::optional<Tree> witness = findWalkerWitness(walker, budget, observer);
            QCOMPARE(witness.has_value(), static_cast<bool>(findInhabitedStates(automaton, budget).rootState));
            QVERIFY(!witness || reference::accepts(walker, unfold(*witness)));
            emptyCount += witness ? 0 : 1;
        });
        QVERIFY(emptyCount > 20 && emptyCount < 300);
    }

    void determinismAgreesWithTheDefinition()
    {
        forEachWalker([&](const WalkingAutomaton& walker, Budget& budget) {
            const WalkingDeterminism result = checkDeterminism(walker, budget);
            QCOMPARE(!result.clash.empty(), hasAChoiceSomewhere(walker));
            QCOMPARE(result.holds, result.clash.empty() && walker.initialStates().size() == 1);
            for (const RuleId rule : result.clash)
                QVERIFY(walker.applies(rule, result.site));
        });
    }

    void aForeignSymbolRejectsEvenIfTheHeadNeverMeetsIt()
    {
        WalkingAutomaton walker;
        walker.markInitial(walker.addState("q"));
        walker.markFinal(walker.addState("q"));
        walker.addSymbol("g", 1);
        Tree tree;
        tree.add("g", std::vector{tree.add("a")});
        Budget budget;
        QVERIFY(!acceptsByWalking(walker, tree, budget));
        QVERIFY(!findWalkerWitness(walker, budget));
        walker.addSymbol("a", 0);
        QVERIFY(acceptsByWalking(walker, tree, budget));
    }

    void aHugeArityStopsAtTheLimit()
    {
        WalkingAutomaton walker;
        walker.addSymbol("a", 0);
        walker.addSymbol("wide", 2 * mostBehaviours);
        Budget budget;
        QVERIFY_THROWS_EXCEPTION(BudgetExceeded, automatonOfWalker(walker, budget));
    }
};

QTEST_APPLESS_MAIN(WalkingTest)
#include "walking_test.moc"
