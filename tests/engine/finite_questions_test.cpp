#include "engine/base/saturating.h"
#include "engine/finite/emptiness.h"
#include "engine/finite/enumeration.h"
#include "engine/finite/finiteness.h"
#include "engine/finite/labelling.h"
#include "engine/finite/plain_rules.h"
#include "engine/finite/properties.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"

using namespace espalier;

namespace {

using States = std::set<StateId>;

template <class Check> void forEachAutomaton(unsigned count, const Check& check)
{
    testing::forEachSeed(count, [&](std::mt19937& random) { check(reference::randomAutomaton(random)); });
}

std::string termAt(const Tree& tree, NodeId node)
{
    std::string text = tree.name(node);
    for (const NodeId child : tree.children(node))
        text += termAt(tree, child);
    return text;
}

/// For each height, the sets of states that the trees of exactly that height reach.
std::vector<std::set<States>> setsByHeight(const FiniteAutomaton& automaton, std::size_t heightCount)
{
    // A stand-in constant for each set keeps the trees one level high.
    FiniteAutomaton probe = automaton;
    const auto standIn = [&](const States& states) {
        std::string name = "set";
        for (const StateId state : states)
            name += std::to_string(state.index());
        for (const StateId state : states)
            probe.addRule({probe.addSymbol(name, 0), {}, state});
        return name;
    };
    const auto apply = [&](const Symbol& symbol, const std::vector<States>& below) {
        Tree tree;
        std::vector<NodeId> children;
        children.reserve(below.size());
        for (const States& states : below)
            children.push_back(tree.add(standIn(states)));
        tree.add(symbol.name, children);
        return reference::statesAt(probe, tree, tree.root());
    };

    std::vector<std::set<States>> levels(heightCount);
    std::set<States> lower;
    for (std::size_t height = 0; height < heightCount; ++height) {
        for (const SymbolId id : automaton.alphabet().ids()) {
            const Symbol& symbol = automaton.alphabet()[id];
            if (symbol.arity == 0 && height == 0)
                levels[0].insert(apply(symbol, {}));
            if (symbol.arity == 0 || height == 0)
                continue;
            for (const States& tallest : levels[height - 1]) {
                if (symbol.arity == 1)
                    levels[height].insert(apply(symbol, {tallest}));
                for (const States& other : symbol.arity == 2 ? lower : std::set<States>())
                    levels[height].insert({apply(symbol, {tallest, other}), apply(symbol, {other, tallest})});
            }
        }
        lower.insert(levels[height].begin(), levels[height].end());
    }
    return levels;
}

bool hasRootState(const FiniteAutomaton& automaton, const std::set<States>& sets)
{
    return std::ranges::any_of(automaton.rootStates(), [&](StateId state) {
        return std::ranges::any_of(sets, [&](const States& states) { return states.contains(state); });
    });
}

void checkRounds(const FiniteAutomaton& automaton)
{
    Budget budget;
    Trace trace;
    const InhabitedStates inhabited = findInhabitedStates(automaton, budget, &trace);
    const auto levels = setsByHeight(automaton, automaton.states().size() + 1);
    States reached;
    bool isEmpty = true;
    for (std::size_t height = 0; height < levels.size(); ++height) {
        const std::size_t before = reached.size();
        for (const States& states : levels[height])
            reached.insert(states.begin(), states.end());
        for (const StateId state : automaton.states().ids())
            QCOMPARE(inhabited.round[state] <= height, reached.contains(state));
        if (isEmpty && hasRootState(automaton, levels[height]))
            QVERIFY(inhabited.rootState && inhabited.round[inhabited.rootState] == height);
        isEmpty = isEmpty && !hasRootState(automaton, levels[height]);

        const Step& step = trace.steps().at(height + 1);
        COMPARE_TEXT(step.tag, "E" + std::to_string(height));
        QCOMPARE(step.produced.size(), reached.size() - before);
        QCOMPARE(step.counters.at(1), double(reached.size()));
        if (reached.size() == before) {
            QCOMPARE(trace.steps().size(), height + 3);
            break;
        }
    }
    QCOMPARE(!inhabited.rootState, isEmpty);
    QCOMPARE(smallestTrees(automaton, 1, budget).empty(), isEmpty);
}

void checkEnumeration(const FiniteAutomaton& automaton, std::size_t count)
{
    constexpr std::size_t mostNodes = 6;
    Budget budget;
    const std::vector<Tree> listed = smallestTrees(automaton, count, budget);
    QVERIFY(listed.size() <= count);
    QVERIFY(std::ranges::is_sorted(listed, {}, unfoldedSize));
    std::set<std::string> terms;
    for (const Tree& tree : listed) {
        QVERIFY(reference::accepts(automaton, tree));
        QVERIFY(terms.insert(termAt(tree, tree.root())).second);
    }
    for (const Tree& tree : reference::allTrees(automaton.alphabet(), mostNodes)) {
        if (listed.size() < count || tree.nodeCount() < unfoldedSize(listed.back()))
            QCOMPARE(terms.contains(termAt(tree, tree.root())), reference::accepts(automaton, tree));
    }
}

void checkProperties(const FiniteAutomaton& automaton)
{
    std::map<std::pair<SymbolId, std::vector<StateId>>, int> rulesByLeftSide;
    bool deterministic = !automaton.isTopDown() || automaton.rootStates().size() == 1;
    for (const RuleId id : automaton.ruleIds()) {
        const Rule rule = automaton.rule(id);
        const auto left = automaton.isTopDown() ? std::span(&rule.parent, 1) : rule.children;
        if (rule.isSilent() || ++rulesByLeftSide[{rule.symbol, {left.begin(), left.end()}}] > 1)
            deterministic = false;
    }
    std::size_t leftSideCount = 0;
    for (const SymbolId symbol : automaton.alphabet().ids())
        leftSideCount +=
            saturatingPower(automaton.states().size(), automaton.isTopDown() ? 1 : automaton.alphabet()[symbol].arity);
    const RuleIndex index(automaton);
    QCOMPARE(isDeterministic(index), deterministic);
    QCOMPARE(isComplete(index), automaton.otherwise() || rulesByLeftSide.size() == leftSideCount);
}

void checkSpellingOut(const FiniteAutomaton& automaton)
{
    Budget budget;
    const FiniteAutomaton spelled = spellOutOtherwise(automaton, Direction::TopDown, budget);
    const FiniteAutomaton plain = withPlainRules(automaton, budget);
    QVERIFY(spelled.isTopDown() && !spelled.otherwise() && !plain.otherwise());
    for (const RuleId rule : plain.ruleIds())
        QVERIFY(!plain.rule(rule).isSilent());
    for (const Tree& tree : reference::allTrees(automaton.alphabet(), 5)) {
        const States states = reference::statesAt(automaton, tree, tree.root());
        QVERIFY(reference::statesAt(spelled, tree, tree.root()) == states);
        QVERIFY(reference::statesAt(plain, tree, tree.root()) == states);
    }
}

/// Accepts the one tree of this height in which every inner node has `arity` children.
FiniteAutomaton fullTree(std::size_t height, std::size_t arity)
{
    FiniteAutomaton automaton;
    StateId state = automaton.addState("q0");
    automaton.addRule({automaton.addSymbol("a", 0), {}, state});
    for (std::size_t level = 1; level <= height; ++level) {
        const std::vector children(arity, state);
        state = automaton.addState("q" + std::to_string(level));
        automaton.addRule({automaton.addSymbol("f", arity), children, state});
    }
    automaton.markRootState(state);
    return automaton;
}

} // namespace

class FiniteQuestionsTest : public QObject {
    Q_OBJECT

private slots:
    void eachRoundHoldsTheStatesOfItsHeight() { forEachAutomaton(1500, checkRounds); }
    void determinismAndCompletenessFollowTheDefinition() { forEachAutomaton(1500, checkProperties); }
    void spellingOutRulesKeepsTheStatesOfEveryTree() { forEachAutomaton(500, checkSpellingOut); }

    void enumerationListsExactlyTheSmallestTrees()
    {
        for (const std::size_t count : {1, 3, 25})
            forEachAutomaton(500, [&](const FiniteAutomaton& automaton) { checkEnumeration(automaton, count); });
    }

    // By the pumping lemma, a language of n states is infinite exactly when it has a tree of height n to 2n.
    void finitenessAgreesWithThePumpingLemma()
    {
        forEachAutomaton(1500, [](const FiniteAutomaton& automaton) {
            const std::size_t count = automaton.states().size();
            const auto levels = setsByHeight(automaton, 2 * count + 1);
            const auto accepts = [&](const std::set<States>& sets) { return hasRootState(automaton, sets); };
            Budget budget;
            QCOMPARE(bool(findPumpableState(automaton, budget)),
                     std::ranges::any_of(std::span(levels).subspan(count), accepts));
        });
    }

    void aSilentLoopAddsNoTrees()
    {
        FiniteAutomaton automaton = fullTree(1, 2);
        const StateId root = automaton.states().find("q1");
        const StateId other = automaton.addState("other");
        automaton.addRule({{}, std::array{root}, other});
        automaton.addRule({{}, std::array{other}, root});
        Budget budget;
        QVERIFY(!findPumpableState(automaton, budget));
        QCOMPARE(smallestTrees(automaton, 10, budget).size(), 1U);
    }

    void anExponentialWitnessSharesItsSubtrees()
    {
        const FiniteAutomaton automaton = fullTree(50, 2);
        Budget budget;
        const std::vector<Tree> trees = smallestTrees(automaton, 2, budget);
        QCOMPARE(trees.size(), 1U);
        QCOMPARE(trees[0].nodeCount(), 51U);
        QCOMPARE(unfoldedSize(trees[0]), (std::uint64_t{1} << 51U) - 1);
        const RuleIndex index(automaton);
        QVERIFY(Labelling(index, trees[0], budget).acceptingState());
    }

    void aLongChainOfStatesNeedsNoStack()
    {
        constexpr std::size_t height = 300'000;
        const FiniteAutomaton automaton = fullTree(height, 1);
        Budget budget;
        const InhabitedStates inhabited = findInhabitedStates(automaton, budget);
        QCOMPARE(inhabited.round[inhabited.rootState], height);
        QVERIFY(!findPumpableState(automaton, budget));
        QCOMPARE(smallestTrees(automaton, 1, budget).at(0).nodeCount(), height + 1);
    }

    void otherwiseCoversWideSymbolsWithoutBeingSpelledOut()
    {
        FiniteAutomaton automaton = fullTree(0, 0).withoutRules(Direction::BottomUp);
        const StateId leaf = automaton.addState("leaf");
        automaton.addRule({automaton.addSymbol("a", 0), {}, leaf});
        automaton.addSymbol("wide", 100);
        automaton.setOtherwise(automaton.states().find("q0"));
        Budget budget;
        QCOMPARE(unfoldedSize(smallestTrees(automaton, 1, budget).at(0)), 101U);
        QVERIFY(findPumpableState(automaton, budget) == automaton.otherwise());
        QVERIFY_THROWS_EXCEPTION(BudgetExceeded, withPlainRules(automaton, budget));
    }
};

QTEST_APPLESS_MAIN(FiniteQuestionsTest)
#include "finite_questions_test.moc"
