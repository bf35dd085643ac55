#include "engine/finite/accepting_run.h"
#include "engine/finite/all_states_run.h"
#include "engine/finite/rejection.h"
#include "engine/finite/steered_run.h"
#include "engine/trees/context.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"

using namespace espalier;

namespace {

/// Calls `check(labelling)` for random automata and all small trees, some with symbols outside the alphabet.
template <class Check> void forEachRun(std::size_t mostNodes, const Check& check)
{
    testing::forEachSeed(400, [&](std::mt19937& random) {
        const FiniteAutomaton automaton = reference::randomAutomaton(random);
        const RuleIndex index(automaton);
        Alphabet alphabet = automaton.alphabet();
        alphabet.intern("b", 0);
        for (const Tree& tree : reference::allTrees(alphabet, mostNodes)) {
            Budget budget;
            if (!QTest::currentTestFailed())
                check(Labelling(index, tree, budget));
        }
    });
}

bool isAccepted(const Labelling& labelling)
{
    return reference::accepts(labelling.automaton(), labelling.tree());
}

std::set<StateId> definedStates(const Labelling& labelling, NodeId node)
{
    return reference::statesAt(labelling.automaton(), labelling.tree(), node);
}

/// The facts that hold after all steps but the verdict. A step may use only what it or an earlier one produced.
void replay(const Trace& trace, std::set<Fact>& facts)
{
    for (const Step& step : std::span(trace.steps()).first(trace.steps().size() - 1)) {
        QVERIFY(!step.caption.isEmpty());
        facts.insert(step.produced.begin(), step.produced.end());
        for (const Fact fact : step.used)
            QVERIFY(facts.contains(fact));
        for (const Fact fact : step.failed)
            QCOMPARE(facts.erase(fact), 1U);
    }
}

void checkAllStatesRun(const Labelling& labelling)
{
    Budget budget;
    Trace trace;
    traceAllStatesRun(labelling, budget, trace);
    std::set<Fact> facts;
    replay(trace, facts);
    const bool accepted = isAccepted(labelling);
    QVERIFY(trace.steps().back().caption.plainText().starts_with(accepted ? "Accepted: " : "Rejected: "));
    QVERIFY(!accepted || facts.contains(trace.steps().back().used.at(0)));

    std::set<Fact> defined;
    for (const NodeId node : labelling.tree().nodes()) {
        for (const StateId state : definedStates(labelling, node))
            defined.insert({node, state});
    }
    const bool isTopDown = labelling.automaton().isTopDown();
    if (accepted || !isTopDown)
        QVERIFY(std::ranges::includes(defined, facts));
    if (accepted && !isTopDown)
        QVERIFY(defined == facts);
}

bool isAllowed(const FiniteAutomaton& automaton, const Move& move)
{
    if (move.id)
        return automaton.findRule(move.rule()) == move.id;
    for (const StateId parent : automaton.states().ids()) {
        if (automaton.findRule({move.symbol, move.children, parent}))
            return false;
    }
    return move.symbol && move.parent == automaton.otherwise();
}

void checkAcceptingRun(const Labelling& labelling)
{
    const FiniteAutomaton& automaton = labelling.automaton();
    const Tree& tree = labelling.tree();
    Budget budget;
    std::vector<Move> run = acceptingRun(labelling, budget);
    QCOMPARE(!run.empty(), isAccepted(labelling));
    if (run.empty())
        return;
    if (automaton.isTopDown())
        std::ranges::reverse(run);
    IdVector<NodeId, StateId> stateAt(tree.nodeCount());
    for (const Move& move : run) {
        QVERIFY(isAllowed(automaton, move));
        QCOMPARE(!stateAt[move.node], bool(move.symbol));
        QVERIFY(!move.symbol || move.symbol == labelling.symbolAt(move.node));
        for (std::size_t number = 0; number < move.children.size(); ++number)
            QVERIFY(stateAt[move.symbol ? tree.children(move.node)[number] : move.node] == move.children[number]);
        stateAt[move.node] = move.parent;
    }
    QVERIFY(automaton.isRootState(stateAt[tree.root()]));

    Trace trace;
    traceAcceptingRun(labelling, budget, trace);
    std::set<Fact> facts;
    replay(trace, facts);
    QCOMPARE(trace.steps().size(), run.size() + (automaton.isTopDown() ? 3 : 2));
}

bool somePicksAccept(const Labelling& labelling, std::vector<std::size_t>& picks)
{
    Budget budget;
    Trace trace;
    const SteeredRun run = traceSteeredRun(labelling, picks, budget, trace);
    std::set<Fact> facts;
    replay(trace, facts);
    bool accepts = run.end == SteeredRun::End::Accepts;
    for (std::size_t choice = 0; choice < run.choices.size() && !accepts; ++choice) {
        picks.push_back(choice);
        accepts = somePicksAccept(labelling, picks);
        picks.pop_back();
    }
    return accepts;
}

void checkRejection(const Labelling& labelling)
{
    if (isAccepted(labelling))
        return;
    using Cause = Rejection::Cause;
    const Tree& tree = labelling.tree();
    Budget budget;
    const Rejection rejection = explainRejection(labelling, Ancestry(tree), budget);
    const NodeId node = rejection.node;
    if (rejection.cause == Cause::NoRootState) {
        QVERIFY(node == tree.root());
        QVERIFY(labelling.automaton().isTopDown() ? labelling.automaton().rootStates().empty()
                                                  : !definedStates(labelling, node).empty());
        return;
    }
    QCOMPARE(rejection.cause == Cause::ForeignSymbol, !labelling.symbolAt(node));
    if (labelling.automaton().isTopDown())
        return;
    QVERIFY(definedStates(labelling, node).empty());
    for (const NodeId child : tree.children(node))
        QVERIFY(!definedStates(labelling, child).empty());
}

/// Accepts f(a, b) and f(b, a), which no deterministic top-down automaton does.
FiniteAutomaton swappedPair(Direction direction)
{
    FiniteAutomaton automaton(direction);
    const StateId p = automaton.addState("p");
    const StateId q = automaton.addState("q");
    const StateId r = automaton.addState("r");
    automaton.markRootState(r);
    automaton.addRule({automaton.addSymbol("a", 0), {}, p});
    automaton.addRule({automaton.addSymbol("b", 0), {}, q});
    automaton.addRule({automaton.addSymbol("f", 2), std::array{p, q}, r});
    automaton.addRule({automaton.addSymbol("f", 2), std::array{q, p}, r});
    return automaton;
}

Tree pair(const char* left, const char* right)
{
    return joinTrees("f", std::array{joinTrees(left, {}), joinTrees(right, {})});
}

std::string captions(const FiniteAutomaton& automaton, const Tree& tree, std::size_t lastCount = 1)
{
    const RuleIndex index(automaton);
    Budget budget;
    Trace trace;
    traceAllStatesRun(Labelling(index, tree, budget), budget, trace);
    std::string text;
    for (const Step& step : std::span(trace.steps()).last(lastCount))
        text += (text.empty() ? "" : " ") + step.caption.plainText();
    return text;
}

} // namespace

class MembershipTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithTheDefinitionOnSmallTrees()
    {
        forEachRun(6, [](const Labelling& labelling) {
            const NodeId root = labelling.tree().root();
            QVERIFY(std::ranges::equal(labelling.statesAt(root), definedStates(labelling, root)));
            QCOMPARE(bool(labelling.acceptingState()), isAccepted(labelling));
        });
    }

    void allStatesRunsShowTheStatesOfTheDefinition() { forEachRun(5, checkAllStatesRun); }
    void acceptingRunsAreValidMoveByMove() { forEachRun(5, checkAcceptingRun); }
    void rejectionsPointAtTheNodeWhereRunsDie() { forEachRun(5, checkRejection); }

    void someSteeringAcceptsExactlyTheAcceptedTrees()
    {
        forEachRun(3, [](const Labelling& labelling) {
            std::vector<std::size_t> picks;
            QCOMPARE(somePicksAccept(labelling, picks), isAccepted(labelling));
        });
    }

    void captionsUseTheAutomatonsOwnNames()
    {
        const FiniteAutomaton up = swappedPair(Direction::BottomUp);
        COMPARE_TEXT(captions(up, pair("a", "b"), 4), "a → p fires at node 0. b → q fires at node 1. f(p, q) → r "
                                                      "fires at the root. Accepted: the root gets the final state r.");
        COMPARE_TEXT(captions(up, pair("a", "a")),
                     "Rejected: every run dies at the root, as there is no rule f(p, p) → …");
        COMPARE_TEXT(captions(up, pair("a", "c")), "Rejected: the symbol c/0 at node 1 is not in the alphabet.");
        COMPARE_TEXT(captions(up, joinTrees("a", {})), "Rejected: the root gets p, which is not final.");
        COMPARE_TEXT(captions(up, holeTree()), "Rejected: there is an empty slot at the root.");

        const FiniteAutomaton down = swappedPair(Direction::TopDown);
        COMPARE_TEXT(captions(down, pair("a", "a")),
                     "Rejected: each rule at the root fails at some child; there is no rule r → f(p, p).");
        COMPARE_TEXT(captions(down, joinTrees("f", std::array{joinTrees("a", {}), pair("a", "b")})),
                     "Rejected: every run dies at node 1, as there is no rule {p, q} → f(…).");
    }

    void aMillionLevelsNeedNoStackAndGiveABoundedTrace()
    {
        constexpr std::size_t depth = 1'000'000;
        Tree tree;
        NodeId top = tree.add("a");
        for (std::size_t level = 0; level < depth; ++level)
            top = tree.add("g", std::array{top});
        for (const Direction direction : {Direction::BottomUp, Direction::TopDown}) {
            FiniteAutomaton parity(direction);
            const StateId even = parity.addState("even");
            const StateId odd = parity.addState("odd");
            parity.markRootState(even);
            parity.addRule({parity.addSymbol("a", 0), {}, even});
            parity.addRule({parity.addSymbol("g", 1), std::array{even}, odd});
            parity.addRule({parity.addSymbol("g", 1), std::array{odd}, even});

            const RuleIndex index(parity);
            Budget budget;
            const Labelling labelling(index, tree, budget);
            QVERIFY(labelling.acceptingState() == even);
            QCOMPARE(acceptingRun(labelling, budget).size(), depth + 1);
            Trace trace;
            traceAllStatesRun(labelling, budget, trace);
            QCOMPARE(trace.steps().size(), Trace::stepLimit + 3);
            QVERIFY(trace.steps().back().caption.plainText().starts_with("Accepted"));
            QVERIFY(traceSteeredRun(labelling, {}, budget, trace).end == SteeredRun::End::Accepts);

            budget.cancel();
            QVERIFY_THROWS_EXCEPTION(BudgetExceeded, Labelling(index, tree, budget).acceptingState());
        }
    }
};

QTEST_APPLESS_MAIN(MembershipTest)
#include "membership_test.moc"
