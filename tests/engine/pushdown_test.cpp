#include "engine/pushdown/constructions/combinations.h"
#include "engine/pushdown/constructions/from_grammar.h"
#include "engine/pushdown/constructions/normal_forms.h"
#include "engine/pushdown/constructions/to_grammar.h"
#include "engine/pushdown/context_free.h"
#include "engine/pushdown/decision/configuration_search.h"
#include "engine/pushdown/decision/demand.h"
#include "engine/pushdown/pushdown_properties.h"
#include "tests/reference/pushdown.h"
#include "tests/support/checks.h"

using namespace espalier;
using testing::forEachSeed;

/// Pushdown automata and context-free grammars against brute force. An acceptance must come with a run that the
/// definition allows, and a rejection must stand against a bounded search.
class PushdownTest : public QObject {
    Q_OBJECT

    using Method = PushdownDecider::Method;
    using Answers = std::vector<bool>;

    Budget budget_;
    const std::vector<Tree> trees_ = reference::allTrees(reference::smallAlphabet(), 5);
    /// ESPALIER_SEED_FACTOR lengthens the comparisons.
    const unsigned factor_ = std::max(1, qEnvironmentVariableIntValue("ESPALIER_SEED_FACTOR"));

    Answers answers(const PushdownAutomaton& automaton)
    {
        const PushdownDecider decider(automaton);
        Answers all;
        for (const Tree& tree : trees_)
            all.push_back(decider.accepts(tree, budget_));
        return all;
    }

    template <class Combine> Answers combined(const Answers& first, const Answers& second, const Combine& combine)
    {
        Answers all;
        std::ranges::transform(first, second, std::back_inserter(all), combine);
        return all;
    }

private slots:
    void membershipAgreesWithTheDefinition()
    {
        std::size_t acceptedCount = 0;
        forEachSeed(200 * factor_, [&](std::mt19937& random) {
            const PushdownAutomaton automaton = reference::randomPushdown(random);
            const PushdownDecider best(automaton);
            const PushdownDecider byMeanings(automaton, Method::Meanings);
            for (const Tree& tree : trees_) {
                const bool accepts = best.accepts(tree, budget_);
                acceptedCount += accepts ? 1 : 0;
                QVERIFY(accepts || !reference::acceptsWithin(automaton, tree, 2));
                for (const PushdownDecider* decider : {&best, &byMeanings}) {
                    const std::optional<PushdownRun> run = decider->acceptingRun(tree, budget_);
                    QCOMPARE(run.has_value(), accepts);
                    QVERIFY(!run || reference::isAcceptingRun(automaton, tree, *run));
                }
            }
        });
        QVERIFY(acceptedCount > 1000);
    }

    void theQuickEstimateOnlyRejectsRightly()
    {
        std::size_t rejectedCount = 0;
        forEachSeed(150 * factor_, [&](std::mt19937& random) {
            const PushdownAutomaton automaton = reference::randomPushdown(random);
            const pushdown::RuleTerms terms(automaton);
            const PushdownDecider decider(automaton);
            for (const Tree& tree : trees_) {
                const pushdown::Input input(terms, tree, budget_);
                pushdown::Demand demand(input);
                while (!demand.isComplete())
                    demand.advance();
                if (demand.mayAccept(budget_))
                    continue;
                ++rejectedCount;
                QVERIFY(!decider.accepts(tree, budget_));
            }
        });
        QVERIFY(rejectedCount > 1000);
    }

    void longWordsAgreeBetweenMethods()
    {
        forEachSeed(150 * factor_, [&](std::mt19937& random) {
            const PushdownAutomaton automaton = reference::randomPushdown(random);
            Tree word;
            NodeId node = word.add("a");
            for (std::size_t length = 60 + reference::below(random, 80); length > 0; --length)
                node = word.add("g", std::span(&node, 1));
            const std::optional<PushdownRun> run = PushdownDecider(automaton).acceptingRun(word, budget_);
            // The reference spells stores out, and a tree may double at each move.
            QVERIFY(!run || !automaton.hasWordStore() || reference::isAcceptingRun(automaton, word, *run));
            const pushdown::RuleTerms terms(automaton);
            const pushdown::Input input(terms, word, budget_);
            const pushdown::Progress searched = pushdown::ConfigurationSearch(input, budget_).advance(50'000);
            QVERIFY(searched != (run ? pushdown::Progress::Rejects : pushdown::Progress::Accepts));
        });
    }

    void emptinessHasAWitnessOrNoSmallTree()
    {
        std::size_t emptyCount = 0;
        forEachSeed(1000 * factor_, [&](std::mt19937& random) {
            const PushdownAutomaton automaton = reference::randomPushdown(random);
            const PushdownDecider best(automaton);
            const bool isEmpty = best.emptiness(budget_).isEmpty;
            emptyCount += isEmpty ? 1 : 0;
            for (const Method method : {Method::Best, Method::Meanings}) {
                const PushdownEmptiness answer = PushdownDecider(automaton, method).emptiness(budget_);
                QCOMPARE(answer.isEmpty, isEmpty);
                QCOMPARE(answer.witness.has_value(), !isEmpty);
                if (!answer.witness)
                    continue;
                const Tree witness = unfold(*answer.witness);
                const std::optional<PushdownRun> run = best.acceptingRun(witness, budget_);
                QVERIFY(run && reference::isAcceptingRun(automaton, witness, *run));
            }
            for (const Tree& tree : std::span(trees_).first(isEmpty ? 30 : 0))
                QVERIFY(!reference::acceptsWithin(automaton, tree, 2));
        });
        QVERIFY(emptyCount > 100 * factor_ && emptyCount < 900 * factor_);
    }

    void normalFormsKeepTheLanguage()
    {
        forEachSeed(70 * factor_, [&](std::mt19937& random) {
            const PushdownAutomaton automaton = reference::randomPushdown(random);
            const Answers expected = answers(automaton);

            const PushdownAutomaton plain = removeExtendedRules(automaton, budget_).automaton;
            QVERIFY(!hasExtendedRules(plain) && answers(plain) == expected);
            const PushdownAutomaton switched = switchAcceptance(automaton, budget_).automaton;
            QVERIFY(switched.acceptance() != automaton.acceptance() && answers(switched) == expected);
            const PushdownAutomaton simple = simplifiedIfNeeded(automaton, budget_).value_or(automaton);
            QVERIFY(isSimplified(simple) && answers(simple) == expected);

            const Grammar grammar = grammarOfPushdown(simple, budget_).grammar;
            QVERIFY(answers(recogniserOf(grammar)) == expected);
            // The stacks of theorem 3 can mean exponentially many sets.
            if (automaton.ruleCount() > 14)
                return;
            const PushdownAutomaton restricted = restrictedOfGrammar(grammar, budget_).automaton;
            QVERIFY(restricted.hasWordStore() && answers(restricted) == expected);
            QCOMPARE(PushdownDecider(restricted).emptiness(budget_).isEmpty,
                     PushdownDecider(automaton).emptiness(budget_).isEmpty);
        });
    }

    void grammarsAgreeWithRewriting()
    {
        forEachSeed(70 * factor_, [&](std::mt19937& random) {
            const Grammar grammar = reference::randomContextFreeGrammar(random);
            const PushdownAutomaton automaton = pushdownOfGrammar(grammar, budget_).automaton;
            const Answers expected = answers(automaton);
            QVERIFY(answers(recogniserOf(grammar)) == expected);
            QVERIFY(answers(restrictedOfGrammar(grammar, budget_).automaton) == expected);
            for (std::size_t index = 0; index < trees_.size(); ++index) {
                QVERIFY(expected[index] || !reference::derivesWithin(grammar, trees_[index], 3));
                if (!expected[index] && index % 16 != 0)
                    continue;
                // The steps rewrite terms themselves, so ending in the tree shows that it is derived.
                Trace trace;
                QCOMPARE(deriveOutsideIn(grammar, trees_[index], budget_, &trace).exists, expected[index]);
                const Tree& last = *trace.steps()[trace.steps().size() - 2].tree;
                QCOMPARE(reference::spelling(last) == reference::spelling(trees_[index]), expected[index]);
            }
        });
    }

    void combinationsWithFiniteAutomata()
    {
        forEachSeed(200 * factor_, [&](std::mt19937& random) {
            const PushdownAutomaton automaton =
                removeExtendedRules(reference::randomPushdown(random), budget_).automaton;
            const FiniteAutomaton finite = reference::randomAutomaton(random);
            const Answers own = answers(automaton);
            Answers regular;
            for (const Tree& tree : trees_)
                regular.push_back(reference::accepts(finite, tree));

            const auto meet = [&](const FiniteAutomaton& other, Side side) {
                return answers(intersectWithFinite(automaton, other, side, budget_).automaton);
            };
            QVERIFY(meet(finite, Side::Other) == combined(own, regular, std::logical_and()));
            QVERIFY(meet(complementOver(automaton.alphabet(), finite, budget_), Side::Subject) ==
                    combined(own, regular, std::greater()));

            PushdownAutomaton other = pushdownOfFinite(finite, automaton.shape(), budget_).automaton;
            if (automaton.acceptsByFinalState())
                other = switchAcceptance(other, budget_).automaton;
            QVERIFY(answers(unite(other, automaton, budget_).automaton) == combined(own, regular, std::logical_or()));
        });
    }

    void shownAndSteeredRunsAgreeWithTheVerdict()
    {
        forEachSeed(150 * factor_, [&](std::mt19937& random) {
            const PushdownAutomaton automaton = reference::randomPushdown(random);
            const Tree& tree = trees_[reference::below(random, 30)];
            const bool accepts = PushdownDecider(automaton).accepts(tree, budget_);
            Trace trace;
            QCOMPARE(showPushdownRun(automaton, tree, budget_, trace).holds, accepts);
            QCOMPARE(trace.steps().back().failed.empty(), accepts);
            std::multiset<Fact> standing;
            for (const Step& step : trace.steps()) {
                for (const Fact& fact : step.retracted)
                    QCOMPARE(standing.erase(fact), 1U);
                standing.insert(step.produced.begin(), step.produced.end());
            }
            for (std::vector<std::size_t> picks; picks.size() < 8;) {
                const SteeredPushdownRun steered = steerPushdownRun(automaton, tree, picks, budget_, trace);
                QCOMPARE(steered.stepsBeforePick.size(), picks.size());
                QCOMPARE(steered.accepts.has_value(), steered.choices.empty());
                QVERIFY(accepts || steered.accepts != true);
                if (steered.accepts)
                    break;
                picks.push_back(reference::below(random, steered.choices.size()));
            }
        });
    }
};

QTEST_APPLESS_MAIN(PushdownTest)
#include "pushdown_test.moc"
