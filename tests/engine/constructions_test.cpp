#include "engine/finite/constructions/determinisation.h"
#include "engine/finite/constructions/difference.h"
#include "engine/finite/constructions/intersection.h"
#include "engine/finite/constructions/minimisation.h"
#include "engine/finite/constructions/reduction.h"
#include "engine/finite/constructions/same_states.h"
#include "engine/finite/constructions/trimming.h"
#include "engine/finite/constructions/union.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/plain_rules.h"
#include "engine/finite/properties.h"
#include "tests/reference/languages.h"
#include "tests/support/checks.h"

using namespace espalier;
using reference::accepts;
using testing::forEachSeed;

namespace {

bool haveOneLanguage(const FiniteAutomaton& one, const FiniteAutomaton& another)
{
    return std::ranges::all_of(reference::representatives({&one, &another}),
                               [&](const Tree& tree) { return accepts(one, tree) == accepts(another, tree); });
}

/// Calls `check(automaton, budget)` on random automata.
template <class Check> void forEachAutomaton(unsigned count, const Check& check)
{
    forEachSeed(count, [&](std::mt19937& random) {
        Budget budget;
        check(reference::randomWideAutomaton(random), budget);
    });
}

/// Checks that `combine` makes an automaton whose verdict is `expected` of the operands' verdicts.
template <class Combine, class Expected> void checkBoolean(const Combine& combine, const Expected& expected)
{
    forEachSeed(300, [&](std::mt19937& random) {
        const FiniteAutomaton one = reference::randomWideAutomaton(random);
        const FiniteAutomaton another = reference::randomAutomaton(random);
        Budget budget;
        const FiniteAutomaton result = combine(one, another, budget, nullptr).automaton;
        QCOMPARE(result.alphabet().size(), reference::jointAlphabet({&one, &another}).size());
        for (const Tree& tree : reference::allTrees(result.alphabet(), 5))
            QCOMPARE(accepts(result, tree), expected(accepts(one, tree), accepts(another, tree)));
        for (const RuleId rule : result.ruleIds())
            QCOMPARE(result.findRule(result.rule(rule)), rule);
    });
}

/// The greatest downward simulation, from its definition: the pairs (p, q) where q simulates p.
std::set<std::pair<StateId, StateId>> simulation(const FiniteAutomaton& automaton)
{
    std::set<std::pair<StateId, StateId>> pairs;
    for (const StateId low : automaton.states().ids()) {
        for (const StateId high : automaton.states().ids())
            pairs.emplace(low, high);
    }
    std::vector<Rule> rules;
    for (const RuleId id : automaton.ruleIds())
        rules.push_back(automaton.rule(id));
    const auto isMatched = [&](const Rule& rule, StateId high) {
        return std::ranges::any_of(rules, [&](const Rule& other) {
            return other.parent == high && other.symbol == rule.symbol &&
                   std::ranges::equal(rule.children, other.children, [&](StateId p, StateId q) {
                       return pairs.contains({p, q});
                   });
        });
    };
    const auto fails = [&](std::pair<StateId, StateId> pair) {
        return std::ranges::any_of(
            rules, [&](const Rule& rule) { return rule.parent == pair.first && !isMatched(rule, pair.second); });
    };
    while (std::erase_if(pairs, fails) > 0) {
    }
    return pairs;
}

} // namespace

class ConstructionsTest : public QObject {
    Q_OBJECT

private slots:
    void determinisationKeepsTheLanguage()
    {
        forEachAutomaton(400, [](const FiniteAutomaton& automaton, Budget& budget) {
            const FiniteAutomaton result = determinise(automaton, budget).automaton;
            QVERIFY(!result.isTopDown() && isDeterministic(RuleIndex(result)));
            QVERIFY(haveOneLanguage(automaton, result));
            const auto hasRun = [&](const Tree& tree) {
                return !reference::statesAt(automaton, tree, tree.root()).empty();
            };
            QCOMPARE(std::ptrdiff_t(result.states().size()),
                     std::ranges::count_if(reference::representatives({&automaton}), hasRun));
        });
    }

    void minimisationIsMinimal()
    {
        forEachAutomaton(500, [](const FiniteAutomaton& automaton, Budget& budget) {
            const FiniteAutomaton result = minimise(automaton, budget).made.automaton;
            QVERIFY(isDeterministic(RuleIndex(result)) && isComplete(RuleIndex(result)));
            QVERIFY(haveOneLanguage(automaton, result));
            QCOMPARE(result.states().size(), reference::nerodeIndex(automaton));
            QCOMPARE(minimise(result, budget).made.automaton.states().size(), result.states().size());
        });
    }

    void minimisationHandlesManyStatesAndManyRounds()
    {
        Budget budget;
        QCOMPARE(minimise(reference::distantLetterAutomaton(9), budget).made.automaton.states().size(), 1024U);
        QCOMPARE(minimise(reference::completeTreeAutomaton(30'000), budget).made.automaton.states().size(), 30'002U);
    }

    void trimmingDoesNotChangeTheLanguage()
    {
        forEachAutomaton(1000, [](const FiniteAutomaton& automaton, Budget& budget) {
            const FiniteAutomaton result = trim(automaton, budget).automaton;
            QVERIFY(haveOneLanguage(automaton, result));
            QCOMPARE(result.alphabet().size(), automaton.alphabet().size());
            const FiniteAutomaton spelt = spellOutOtherwise(result, result.direction(), budget);
            QCOMPARE(std::ranges::count(statesBelowRoots(spelt), false), 0);
            std::set<StateId> inhabited;
            for (const Tree& tree : reference::representatives({&result}))
                inhabited.merge(reference::statesAt(result, tree, tree.root()));
            QCOMPARE(inhabited.size(), result.states().size());
        });
    }

    void trimmingDoesNotHandADeadRuleToOtherwise()
    {
        FiniteAutomaton automaton;
        const StateId dead = automaton.addState("dead");
        const StateId good = automaton.addState("good");
        automaton.addRule({automaton.addSymbol("a", 0), {}, dead});
        automaton.addSymbol("b", 0);
        automaton.setOtherwise(good);
        automaton.markRootState(good);
        Budget budget;
        const FiniteAutomaton result = trim(automaton, budget).automaton;
        QCOMPARE(result.states().size(), 1U);
        QVERIFY(haveOneLanguage(automaton, result));
    }

    void reductionMergesAllStatesThatSimulateEachOther()
    {
        forEachAutomaton(600, [](const FiniteAutomaton& automaton, Budget& budget) {
            const FiniteAutomaton result = reduce(automaton, budget).automaton;
            QVERIFY(haveOneLanguage(automaton, result));
            const auto pairs = simulation(result);
            for (const auto& [low, high] : pairs)
                QVERIFY(low == high || !pairs.contains({high, low}));
            QCOMPARE(reduce(unite(result, result, budget).automaton, budget).automaton.states().size(),
                     result.states().size());
        });
    }

    void completionTurningAndSilentRemovalKeepTheLanguage()
    {
        forEachAutomaton(300, [](const FiniteAutomaton& automaton, Budget& budget) {
            const FiniteAutomaton completed = complete(automaton, budget).automaton;
            QVERIFY(isComplete(RuleIndex(completed)) && haveOneLanguage(automaton, completed));
            const FiniteAutomaton plain = removeSilentRules(automaton, budget).automaton;
            QVERIFY(!hasSilentRules(plain) && haveOneLanguage(automaton, plain));
            for (const Direction direction : {Direction::BottomUp, Direction::TopDown}) {
                const FiniteAutomaton turned = turn(automaton, direction, budget).automaton;
                QVERIFY(turned.direction() == direction && haveOneLanguage(automaton, turned));
            }
        });
    }

    void completionUsesOtherwiseForManyRules()
    {
        Budget budget;
        const FiniteAutomaton result = complete(reference::completeTreeAutomaton(200), budget).automaton;
        QVERIFY(result.otherwise());
        QCOMPARE(result.ruleCount(), 201U);
    }

    void complementSwapsEveryVerdict()
    {
        forEachAutomaton(400, [](const FiniteAutomaton& automaton, Budget& budget) {
            const FiniteAutomaton result = complement(automaton, budget).automaton;
            for (const Tree& tree : reference::representatives({&automaton, &result}))
                QVERIFY(accepts(result, tree) != accepts(automaton, tree));
        });
    }

    void unionAcceptsWhatEitherDoes() { checkBoolean(unite, std::logical_or<>()); }
    void intersectionAcceptsWhatBothDo() { checkBoolean(intersect, std::logical_and<>()); }
    void differenceAcceptsWhatOnlyTheFirstDoes() { checkBoolean(subtract, std::greater<>()); }

    void largeOperandsAreReducedFirst()
    {
        forEachSeed(100, [](std::mt19937& random) {
            Budget budget;
            const FiniteAutomaton one = reference::randomAutomaton(random);
            const FiniteAutomaton another = reference::randomAutomaton(random);
            const FiniteAutomaton large = reference::inflated(one);
            const FiniteAutomaton larger = reference::inflated(another);
            QVERIFY(haveOneLanguage(determinise(large, budget).automaton, one));
            QVERIFY(haveOneLanguage(complement(large, budget).automaton, complement(one, budget).automaton));
            QCOMPARE(minimise(large, budget).made.automaton.states().size(), reference::nerodeIndex(one));
            for (const auto combine : {intersect, subtract})
                QVERIFY(haveOneLanguage(combine(large, larger, budget, nullptr).automaton,
                                        combine(one, another, budget, nullptr).automaton));
        });
    }

    void projectionAcceptsTheRenamedTrees()
    {
        const auto renamed = [](const Tree& tree) {
            std::string text;
            for (const NodeId node : tree.nodes())
                text += tree.name(node) == "b" ? "a" : tree.name(node);
            return text;
        };
        forEachAutomaton(300, [&](const FiniteAutomaton& automaton, Budget& budget) {
            const FiniteAutomaton result = project(automaton, {{"b", "a"}}, budget).automaton;
            QVERIFY(!result.alphabet().find("b", 0));
            std::set<std::string> images;
            for (const Tree& tree : reference::allTrees(automaton.alphabet(), 5)) {
                if (accepts(automaton, tree))
                    images.insert(renamed(tree));
            }
            for (const Tree& tree : reference::allTrees(result.alphabet(), 5))
                QCOMPARE(accepts(result, tree), images.contains(renamed(tree)));
        });
    }

    void exponentialWorkStopsWhenCancelled()
    {
        const FiniteAutomaton automaton = reference::distantLetterAutomaton(40);
        Budget budget;
        budget.cancel();
        QVERIFY_THROWS_EXCEPTION(BudgetExceeded, determinise(automaton, budget));
        QVERIFY_THROWS_EXCEPTION(BudgetExceeded, minimise(automaton, budget));
        QVERIFY_THROWS_EXCEPTION(BudgetExceeded, subtract(automaton, automaton, budget));
    }

    void tooManyRulesAreRefusedBeforeTheyAreMade()
    {
        FiniteAutomaton automaton = reference::distantLetterAutomaton(8);
        const StateId any = automaton.states().find("any");
        automaton.addRule({automaton.addSymbol("h", 3), std::vector{any, any, any}, any});
        Budget budget;
        QVERIFY_THROWS_EXCEPTION(BudgetExceeded, determinise(automaton, budget));
    }
};

QTEST_APPLESS_MAIN(ConstructionsTest)
#include "constructions_test.moc"
