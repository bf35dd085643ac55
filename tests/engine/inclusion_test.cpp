#include "engine/finite/constructions/determinisation.h"
#include "engine/finite/constructions/union.h"
#include "engine/finite/inclusion/inclusion.h"
#include "engine/finite/labelling.h"
#include "tests/reference/languages.h"
#include "tests/support/checks.h"

using namespace espalier;
using reference::accepts;
using testing::forEachSeed;

namespace {

bool isAccepted(const FiniteAutomaton& automaton, const Tree& tree)
{
    Budget budget;
    const RuleIndex index(automaton);
    return bool(Labelling(index, tree, budget).acceptingState());
}

/// So many states and rules that bit sets take several words.
FiniteAutomaton largeAutomaton(std::mt19937& random)
{
    Budget budget;
    FiniteAutomaton automaton;
    for (std::size_t part = 0; part < 3; ++part) {
        automaton = unite(automaton, reference::randomAutomaton(random), budget).automaton;
        const SymbolId symbol = automaton.addSymbol("f", 2);
        for (std::size_t count = 0; count < 50; ++count) {
            const StateId padding = automaton.addState("p" + std::to_string(automaton.states().size()));
            automaton.addRule({symbol, std::vector{StateId(0), padding}, StateId(0)});
        }
    }
    return automaton;
}

} // namespace

class InclusionTest : public QObject {
    Q_OBJECT

private slots:
    void inclusionAndEquivalenceAgreeWithTheDefinition()
    {
        forEachSeed(700, [](std::mt19937& random) {
            const FiniteAutomaton one = reference::randomWideAutomaton(random);
            const FiniteAutomaton another = reference::randomAutomaton(random);
            std::set<std::pair<bool, bool>> verdicts;
            for (const Tree& tree : reference::representatives({&one, &another}))
                verdicts.emplace(accepts(one, tree), accepts(another, tree));
            Budget budget;
            const auto missing = decideInclusion({one, "A"}, {another, "B"}, budget).counterexample;
            QCOMPARE(missing.has_value(), verdicts.contains({true, false}));
            QVERIFY(!missing || (accepts(one, *missing) && !accepts(another, *missing)));

            const auto [differing, summary] = decideEquivalence({another, "B"}, {one, "A"}, budget);
            QCOMPARE(differing.has_value(), missing || verdicts.contains({false, true}));
            if (differing) {
                QVERIFY(accepts(one, *differing) != accepts(another, *differing));
                QVERIFY(summary.plainText().find(accepts(one, *differing) ? "A accepts" : "B accepts") !=
                        std::string::npos);
            }
        });
    }

    void universalityAgreesWithTheDefinition()
    {
        forEachSeed(700, [](std::mt19937& random) {
            const FiniteAutomaton automaton = reference::randomWideAutomaton(random);
            Budget budget;
            const auto rejected = decideUniversality({automaton, "A"}, budget).counterexample;
            QCOMPARE(!rejected, std::ranges::all_of(reference::representatives({&automaton}),
                                                    [&](const Tree& tree) { return accepts(automaton, tree); }));
            QVERIFY(!rejected || !accepts(automaton, *rejected));
        });
    }

    void largeAutomataEqualTheirSubsetAutomata()
    {
        forEachSeed(60, [](std::mt19937& random) {
            const FiniteAutomaton automaton = largeAutomaton(random);
            Budget budget;
            const FiniteAutomaton subsets = determinise(automaton, budget).automaton;
            QVERIFY(!decideEquivalence({automaton, "A"}, {subsets, "D"}, budget).counterexample);
            for (const Tree& tree : reference::allTrees(automaton.alphabet(), 4))
                QCOMPARE(accepts(subsets, tree), accepts(automaton, tree));
        });
    }

    void counterexamplesAreNotTruncated()
    {
        // The only counterexample has 2^41 - 1 nodes.
        const FiniteAutomaton one = reference::completeTreeAutomaton(40);
        const FiniteAutomaton another = reference::completeTreeAutomaton(41);
        Budget budget;
        const Tree wide = decideInclusion({one, "A"}, {another, "B"}, budget).counterexample.value();
        QCOMPARE(unfoldedSize(wide), (std::uint64_t{1} << 41U) - 1);
        QVERIFY(isAccepted(one, wide) && !isAccepted(another, wide));

        const FiniteAutomaton tall = reference::completeTreeAutomaton(50'000);
        QVERIFY(isAccepted(tall, decideInclusion({tall, "A"}, {one, "B"}, budget).counterexample.value()));
    }

    void antichainsAvoidTheSubsetsOfADistantLetter()
    {
        const FiniteAutomaton automaton = reference::distantLetterAutomaton(60);
        Budget budget;
        QVERIFY(!decideEquivalence({automaton, "A"}, {automaton, "B"}, budget).counterexample);
    }
};

QTEST_APPLESS_MAIN(InclusionTest)
#include "inclusion_test.moc"
