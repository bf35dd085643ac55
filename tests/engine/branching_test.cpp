#include "tests/reference/branching.h"

#include "engine/branching/branching_constructions.h"
#include "engine/branching/emptiness/emptiness.h"
#include "engine/branching/emptiness/goal_search.h"
#include "engine/branching/membership/frontier_search.h"
#include "engine/branching/membership/membership.h"
#include "engine/branching/membership/stack_search.h"
#include "engine/branching/runs/shown_runs.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"

using namespace espalier;
using namespace espalier::branching;
using reference::acceptsByRuns;
using reference::randomBranching;
using testing::forEachSeed;

namespace {

using Status = ItemSearch::Status;

/// ESPALIER_SEED_FACTOR lengthens the random tests.
unsigned seeds(unsigned count)
{
    return count * static_cast<unsigned>(std::max(1, qEnvironmentVariableIntValue("ESPALIER_SEED_FACTOR")));
}

const std::vector<Tree>& smallTrees()
{
    static const std::vector<Tree> trees = [] {
        Automaton automaton;
        automaton.addSymbol("f");
        automaton.addSymbol("g");
        return reference::allTrees(automaton.alphabet(), 7);
    }();
    return trees;
}

/// Of every model and power in turn.
Automaton anyAutomaton(std::mt19937& random, std::size_t stateCount = 3)
{
    const std::size_t sort = reference::below(random, 5);
    return randomBranching(random, sort == 4 ? Model::Stack : Model::Branching, static_cast<Power>(sort % 4),
                           stateCount);
}

/// Checks a run against the definition.
class RunChecker {
public:
    RunChecker(const Automaton& automaton, const Tree& tree, const Run& run)
        : automaton_(automaton), tree_(tree), run_(run), isSound_(automaton.isInitial(run.start))
    {
        visit(tree.root(), run.start, {});
        for (const auto& [entry, word] : pushes_)
            isSound_ = isSound_ && reference::meetsConstraint(automaton.entry(entry), word);
    }
    bool isSound() const { return isSound_; }

private:
    void visit(NodeId node, StateId state, std::vector<std::size_t> stack)
    {
        const auto children = tree_.children(node);
        for (const RuleId id : run_.moves[node]) {
            const Transition& rule = automaton_.rule(id);
            isSound_ = isSound_ && std::exchange(state, rule.to) == rule.from;
            if (rule.action == Action::Push) {
                stack.push_back(pushes_.size());
                pushes_.push_back({rule.entry, {}});
            } else if (rule.action == Action::Pop) {
                isSound_ = isSound_ && !stack.empty() && (!rule.entry || pushes_[stack.back()].first == rule.entry);
                if (!isSound_)
                    return;
                pushes_[stack.back()].second.push_back(rule.to);
                stack.pop_back();
            } else if (rule.action == Action::Branch && tree_.name(node) == automaton_.alphabet()[rule.symbol].name) {
                visit(children[0], rule.to, stack);
                visit(children[1], rule.right, stack);
                return;
            }
        }
        isSound_ = isSound_ && children.empty() && stack.empty() && automaton_.isFinal(state);
    }

    const Automaton& automaton_;
    const Tree& tree_;
    const Run& run_;
    bool isSound_;
    std::vector<std::pair<EntryId, std::vector<StateId>>> pushes_;
};

void checkEachSearch(const Automaton& automaton, const Tree& tree, bool isAccepted)
{
    Budget budget;
    Threads threads(automaton, tree, budget);
    Tallies tallies(automaton, budget);
    FrontierSearch frontiers(threads, tallies, budget);
    QCOMPARE(frontiers.advance(UINT64_MAX) == Status::Accepts, isAccepted);
    QVERIFY(!isAccepted || RunChecker(automaton, tree, frontiers.run()).isSound());
    for (const std::size_t height : {1U, 2U}) {
        StackSearch low(threads, tallies, budget, height, StackSearch::Overflow::Refuse);
        if (low.advance(UINT64_MAX) == Status::Accepts)
            QVERIFY(isAccepted && RunChecker(automaton, tree, low.run()).isSound());
        else
            QVERIFY(!isAccepted || low.hasOverflowed());
        StackSearch tops(threads, tallies, budget, height, StackSearch::Overflow::Forget);
        QVERIFY(tops.advance(UINT64_MAX) == Status::Accepts || !isAccepted);
    }
}

} // namespace

class BranchingTest : public QObject {
    Q_OBJECT

private slots:
    void everySearchAgreesWithTheDefinition()
    {
        std::size_t acceptedCount = 0;
        forEachSeed(seeds(150), [&](std::mt19937& random) {
            const Automaton automaton = anyAutomaton(random);
            Budget budget;
            for (std::size_t index = 0; index < smallTrees().size();
                 index += 1 + reference::below(random, 1 + index / 4)) {
                const Tree& tree = smallTrees()[index];
                const bool isAccepted = acceptsByRuns(automaton, tree);
                acceptedCount += isAccepted ? 1 : 0;
                QCOMPARE(accepts(automaton, tree, budget), isAccepted);
                checkEachSearch(automaton, tree, isAccepted);
            }
        });
        QVERIFY(acceptedCount > 150);
    }

    void runsOnLargerTreesAreSoundAndCanBeShown()
    {
        std::size_t acceptedCount = 0;
        forEachSeed(seeds(400), [&](std::mt19937& random) {
            const Automaton automaton = anyAutomaton(random);
            const Tree tree = reference::randomBinaryTree(random, automaton.alphabet(), reference::below(random, 10));
            Budget budget;
            Membership membership(automaton, tree, budget);
            const bool isAccepted = membership.decide() == true;
            acceptedCount += isAccepted ? 1 : 0;
            QVERIFY(!isAccepted || RunChecker(automaton, tree, membership.run()).isSound());
            Trace trace;
            const ShownRun shown = showRun(automaton, tree, budget, trace);
            QCOMPARE(shown.isAccepted, isAccepted);
            QCOMPARE(trace.steps().back().failed.empty(), isAccepted);
        });
        QVERIFY(acceptedCount > 30);
    }

    void steeredRunsAcceptOnlyWhatIsInTheLanguage()
    {
        std::size_t acceptingCount = 0;
        forEachSeed(seeds(1500), [&](std::mt19937& random) {
            const Automaton automaton = anyAutomaton(random, 2);
            const Tree& tree = smallTrees()[reference::below(random, 5)];
            std::vector<std::size_t> picks(30);
            std::ranges::generate(picks, [&] { return reference::below(random, 2); });
            Budget budget;
            Trace trace;
            const ShownRun shown = showSteeredRun(automaton, tree, picks, budget, trace);
            if (shown.choices.empty() && trace.steps().back().failed.empty()) {
                ++acceptingCount;
                QVERIFY(acceptsByRuns(automaton, tree));
            }
        });
        QVERIFY(acceptingCount > 20);
    }

    void emptinessHasWitnessesAndMissesNoTree()
    {
        std::map<std::optional<bool>, std::size_t> answers;
        forEachSeed(seeds(1000), [&](std::mt19937& random) {
            const Automaton original = anyAutomaton(random, 3 + reference::below(random, 4));
            Budget budget;
            const Automaton automaton =
                original.model() == Model::Stack ? toBranching(original, budget).automaton : original;
            Trace trace;
            const Emptiness result = decideEmptiness(automaton, budget, &trace, 200'000);
            ++answers[result.isEmpty];
            QVERIFY(result.isEmpty || powerOf(automaton) >= Power::Exact);
            QCOMPARE(result.witness.has_value(), result.isEmpty == false);
            if (result.witness) {
                QVERIFY(accepts(original, *result.witness, budget));
                QCOMPARE(subtreeSizes(*result.witness).back(), unfold(*result.witness).nodeCount());
            } else if (result.isEmpty) {
                QVERIFY(std::ranges::none_of(smallTrees(),
                                             [&](const Tree& tree) { return accepts(original, tree, budget); }));
            }
            // Blurring may prove too much, but never too little.
            if (result.witness && powerOf(automaton) != Power::Ordered) {
                GoalSearch blurred(automaton, GoalSearch::Excess::Blur, budget);
                while (!blurred.result())
                    QVERIFY(blurred.round(1, UINT64_MAX) != GoalSearch::Ending::Closed);
            }
        });
        QVERIFY(answers[true] > 100 && answers[false] > 100);
    }

    void constructionsKeepTheLanguage()
    {
        forEachSeed(seeds(40), [](std::mt19937& random) {
            Budget budget;
            Trace trace;
            const Automaton stack = randomBranching(random, Model::Stack, Power::Plain);
            const Automaton plain = randomBranching(random, Model::Branching, Power::Plain);
            const Automaton strong = randomBranching(random, Model::Branching, Power::Ordered);
            const Automaton fromStack = toBranching(stack, budget, &trace).automaton;
            QVERIFY(powerOf(fromStack) == Power::Plain);
            const Automaton fromPlain = toStack(plain, budget, &trace).automaton;
            const Automaton stacks = unite(stack, fromPlain, budget).automaton;
            const Automaton either = unite(plain, strong, budget, &trace).automaton;
            std::size_t madeCount = 0;
            for (const Step& step : trace.steps())
                madeCount += step.madeRules.size();
            QCOMPARE(madeCount, either.ruleCount());
            for (const Tree& tree : std::span(smallTrees()).first(11)) {
                const bool isInStack = acceptsByRuns(stack, tree);
                const bool isInPlain = acceptsByRuns(plain, tree);
                QCOMPARE(accepts(fromStack, tree, budget), isInStack);
                QCOMPARE(accepts(fromPlain, tree, budget), isInPlain);
                QCOMPARE(accepts(stacks, tree, budget), isInStack || isInPlain);
                QCOMPARE(accepts(either, tree, budget), isInPlain || acceptsByRuns(strong, tree));
            }
        });
    }
};

QTEST_APPLESS_MAIN(BranchingTest)
#include "branching_test.moc"
