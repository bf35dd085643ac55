#include "engine/finite/labelling.h"
#include "engine/memory/constructions/memory_comparison.h"
#include "engine/memory/constructions/memory_constructions.h"
#include "engine/memory/runs/memory_runs.h"
#include "engine/trace/stores.h"
#include "engine/trees/context.h"
#include "tests/reference/memory.h"
#include "tests/support/checks.h"

using namespace espalier;
using namespace espalier::testing;
using reference::below;
using Answer = MemoryFinding::Answer;

namespace {

/// ESPALIER_MEMORY_SEEDS multiplies the number of random automata.
unsigned seeds(unsigned usual)
{
    return usual * static_cast<unsigned>(std::max(1, qEnvironmentVariableIntValue("ESPALIER_MEMORY_SEEDS")));
}

struct Classified {
    explicit Classified(MemoryAutomaton given) : automaton(std::move(given)), visibility(classifyMemory(automaton)) {}
    MemoryOperand operand() const { return {automaton, visibility, "A"}; }

    MemoryAutomaton automaton;
    Visibility visibility;
};

bool runs(const MemoryRuleIndex& index, const Tree& tree)
{
    Budget budget;
    return MemoryLabelling(index, tree, budget).accepting().has_value();
}

/// By brute force if that is feasible.
bool confirms(const MemoryAutomaton& automaton, const Tree& tree)
{
    return unfoldedSize(tree) < 16 ? reference::accepts(automaton, tree) : runs(MemoryRuleIndex(automaton), tree);
}

/// All trees of up to 5 nodes, and random ones of up to 12 on which the automaton has a run.
std::vector<Tree> samplesFor(std::mt19937& random, const MemoryAutomaton& automaton)
{
    std::vector<Tree> trees = reference::allTrees(automaton.alphabet(), 5);
    std::vector<Tree> alive{joinTrees("a", {})};
    for (int count = 0; count < 80; ++count) {
        const Symbol& symbol = automaton.alphabet()[SymbolId(below(random, automaton.alphabet().size()))];
        std::vector<Tree> children;
        while (children.size() < symbol.arity)
            children.push_back(alive[below(random, 2) == 0 ? 0 : below(random, alive.size())]);
        const Tree tree = joinTrees(symbol.name, children);
        if (tree.nodeCount() > 12)
            continue;
        trees.push_back(tree);
        if (!reference::configurationsOf(automaton, tree).back().empty())
            alive.push_back(tree);
    }
    return trees;
}

reference::Memory memoryOf(const Stores& stores, StoreId store)
{
    reference::Memory memory{{stores.symbol(store), stores.children(store).size()}, {}};
    for (const StoreId part : stores.children(store))
        memory.parts.push_back(memoryOf(stores, part));
    return memory;
}

/// Whether each step that gives a node its state and memory does so by its rule, from those of the children.
bool isAnAcceptingRun(const MemoryAutomaton& automaton, const Tree& tree, Trace& trace)
{
    IdVector<NodeId, Fact> facts(tree.nodeCount());
    for (const Step& step : trace.steps()) {
        for (const Fact& fact : step.produced) {
            std::vector<StateId> states;
            std::vector<reference::Memory> memories;
            for (const NodeId child : tree.children(fact.node)) {
                states.push_back(facts[child].state);
                memories.push_back(memoryOf(trace.stores(), facts[child].store));
            }
            const MemoryRule rule = automaton.rule(step.rules.at(0));
            if (!std::ranges::equal(states, rule.children) || rule.parent != fact.state ||
                reference::applyRule(automaton, step.rules[0], memories) != memoryOf(trace.stores(), fact.store))
                return false;
            facts[fact.node] = fact;
        }
    }
    return facts.back().state && automaton.isFinal(facts.back().state);
}

MemoryAutomaton randomOf(std::mt19937& random, MemoryClass wanted, std::size_t mostStates)
{
    return reference::randomMemoryAutomaton(random, reference::randomCategories(random), wanted, mostStates);
}

/// The automaton with one more state, the only final one, that `test` reaches if `state` can have just `memory`.
MemoryAutomaton probing(const MemoryAutomaton& automaton, StateId state, const reference::Memory& memory)
{
    MemoryAutomaton probe;
    for (const StateId own : automaton.states().ids())
        probe.addState(automaton.states()[own]);
    for (const RuleId id : automaton.ruleIds())
        probe.addRule(
            {probe.addLabel(automaton.entryOf(id).label), automaton.rule(id).children, automaton.rule(id).parent});
    const std::function<StateId(const reference::Memory&)> build = [&](const reference::Memory& part) {
        std::vector<StateId> children;
        children.reserve(part.parts.size());
        for (const reference::Memory& lower : part.parts)
            children.push_back(build(lower));
        const StateId made = probe.addFreshState("m");
        probe.addRule({probe.addLabel(labelOfMove({"build", children.size()}, {.top = part.symbol})), children, made});
        return made;
    };
    const std::array children{state, build(memory)};
    const StateId last = probe.addFreshState("last");
    probe.markFinal(last);
    probe.addRule({probe.addLabel(labelOfMove({"probe", 2}, {.kind = MemoryMove::Kind::Keep, .test = MemoryTest()})),
                   children, last});
    return probe;
}

} // namespace

class MemoryTests : public QObject {
    Q_OBJECT

    /// Two closed automata with the same categories, and trees to try them on.
    template <class Check> static void forEachPair(unsigned count, const Check& check)
    {
        forEachSeed(seeds(count), [&](std::mt19937& random) {
            const reference::CategoryMap categories = reference::randomCategories(random);
            const MemoryClass wanted = below(random, 3) == 0 ? MemoryClass::Plain : MemoryClass::ShapeTests;
            const Classified first(reference::randomMemoryAutomaton(random, categories, wanted, 3));
            const Classified second(reference::randomMemoryAutomaton(random, categories, wanted, 3));
            QVERIFY(first.visibility.isClosed() &&
                    !signatureOf(first.operand(), std::array{second.operand()}.data()).clash);
            Budget budget;
            check(first, second, samplesFor(random, first.automaton), budget);
        });
    }

private slots:
    void runsHaveTheMemoriesOfTheDefinition()
    {
        forEachSeed(seeds(60), [](std::mt19937& random) {
            const MemoryAutomaton automaton = randomOf(random, static_cast<MemoryClass>(below(random, 5)), 3);
            const MemoryRuleIndex index(automaton);
            for (const Tree& tree : samplesFor(random, automaton)) {
                Budget budget;
                MemoryLabelling labelling(index, tree, budget);
                std::size_t count = 0;
                for (const MemoryConfiguration& configuration : labelling.at(tree.root()))
                    count += labelling.matcher().sets().members(configuration.memories, SIZE_MAX).size();
                QCOMPARE(count, reference::configurationsOf(automaton, tree).back().size());
                QCOMPARE(labelling.accepting().has_value(), reference::accepts(automaton, tree));
                Trace trace;
                traceAcceptingMemoryRun(labelling, budget, trace);
                QVERIFY(!labelling.accepting() || isAnAcceptingRun(automaton, tree, trace));
            }
        });
    }

    void emptinessAgreesWithSmallMemoriesAndItsWitnessesHold()
    {
        std::map<Answer, unsigned> counts;
        forEachSeed(seeds(600), [&](std::mt19937& random) {
            const Classified one(randomOf(random, static_cast<MemoryClass>(below(random, 3)), 7));
            Budget budget;
            const MemoryFinding finding = findMemoryTree(one.automaton, one.visibility, budget);
            ++counts[finding.answer];
            if (finding.answer == Answer::Some) {
                QVERIFY(confirms(one.automaton, finding.witness.value()));
                return;
            }
            for (const auto& [state, memory] : reference::smallConfigurations(one.automaton, 4))
                QVERIFY(!one.automaton.isFinal(state));
        });
        QVERIFY(counts[Answer::None] > 50 && counts[Answer::Some] > 50 && counts[Answer::Unknown] == 0);
    }

    void memoryLanguagesHaveExactlyTheReachedMemories()
    {
        forEachSeed(seeds(120), [](std::mt19937& random) {
            const MemoryAutomaton automaton = randomOf(random, static_cast<MemoryClass>(below(random, 3)), 4);
            const StateId state(below(random, automaton.states().size()));
            Budget budget;
            const FiniteAutomaton language = memoryLanguage(automaton, state, budget);
            const RuleIndex index(language);
            const auto has = [&](const Tree& tree) { return bool(Labelling(index, tree, budget).acceptingState()); };
            for (const auto& [reached, memory] : reference::smallConfigurations(automaton, 4))
                QVERIFY(reached != state || has(reference::treeOfMemory(memory)));

            // Each memory of the language is reached on a tree that a run confirms.
            std::vector<Tree> memories = reference::allTrees(automaton.memoryAlphabet(), 5);
            std::erase_if(memories, std::not_fn(has));
            for (std::size_t count = 0; count < std::min<std::size_t>(memories.size(), 4); ++count) {
                const Tree& tree = memories[below(random, memories.size())];
                IdVector<NodeId, reference::Memory> parts;
                for (const NodeId node : tree.nodes()) {
                    reference::Memory memory{tree.alphabet()[tree.symbol(node)], {}};
                    for (const NodeId child : tree.children(node))
                        memory.parts.push_back(parts[child]);
                    parts.push_back(memory);
                }
                const Classified probe(probing(automaton, state, parts.back()));
                QVERIFY(confirms(probe.automaton,
                                 findMemoryTree(probe.automaton, probe.visibility, budget).witness.value()));
            }
        });
    }

    void theSearchIsNeverWrong()
    {
        forEachSeed(seeds(15), [](std::mt19937& random) {
            const Classified one(
                randomOf(random, below(random, 2) == 0 ? MemoryClass::General : MemoryClass::RelationTests, 3));
            Budget budget;
            const MemoryFinding finding = findMemoryTree(one.automaton, one.visibility, budget);
            QVERIFY(finding.answer != Answer::Some || confirms(one.automaton, finding.witness.value()));
            for (const auto& [state, memory] : reference::smallConfigurations(one.automaton, 3))
                QVERIFY(finding.answer == Answer::Some || !one.automaton.isFinal(state));
        });
    }

    void constructionsHaveTheRightLanguages()
    {
        forEachPair(40, [](const Classified& first, const Classified& second, const auto& trees, Budget& budget) {
            const std::array<Classified, 6> made{
                Classified(determiniseMemory(first.operand(), budget).automaton),
                Classified(complementMemory(first.operand(), budget).automaton),
                Classified(completeMemory(first.operand(), budget).automaton),
                Classified(uniteMemory(first.operand(), second.operand(), budget).automaton),
                Classified(intersectMemory(first.operand(), second.operand(), budget).automaton),
                Classified(subtractMemory(first.operand(), second.operand(), budget).automaton)};
            QVERIFY(!findRivalRules(made[0].automaton) && !findRivalRules(made[1].automaton));
            std::vector<MemoryRuleIndex> indexes;
            for (const Classified& one : made) {
                QVERIFY(one.visibility.isClosed());
                indexes.emplace_back(one.automaton);
            }
            for (const Tree& tree : trees) {
                const bool one = reference::accepts(first.automaton, tree);
                const bool other = reference::accepts(second.automaton, tree);
                const std::array expected{one, !one, one, one || other, one && other, one && !other};
                for (std::size_t at = 0; at < made.size(); ++at)
                    QVERIFY2(runs(indexes[at], tree) == expected[at], QByteArray::number(static_cast<int>(at)));
                QVERIFY(!MemoryLabelling(indexes[2], tree, budget).at(tree.root()).empty());
            }
        });
    }

    void comparisonsAgreeWithBruteForceAndWithTheDifference()
    {
        forEachPair(40, [](const Classified& first, const Classified& second, const auto& trees, Budget& budget) {
            const MemoryFinding excess = findMemoryExcess(first.operand(), second.operand(), budget);
            const MemoryFinding rejection = findMemoryRejection(first.operand(), budget);
            QVERIFY(!excess.witness ||
                    (confirms(first.automaton, *excess.witness) && !confirms(second.automaton, *excess.witness)));
            QVERIFY(!rejection.witness || !confirms(first.automaton, *rejection.witness));
            for (const Tree& tree : trees) {
                const bool isAccepted = reference::accepts(first.automaton, tree);
                QVERIFY(isAccepted || rejection.witness);
                QVERIFY(!isAccepted || excess.witness || reference::accepts(second.automaton, tree));
            }
            const Classified difference(subtractMemory(first.operand(), second.operand(), budget).automaton);
            QVERIFY(findMemoryTree(difference.automaton, difference.visibility, budget).answer == excess.answer);

            const Classified deterministic(determiniseMemory(first.operand(), budget).automaton);
            QVERIFY(findMemoryDisagreement(first.operand(), deterministic.operand(), budget).answer == Answer::None);
            const Classified rest(complementMemory(first.operand(), budget).automaton);
            const Classified all(uniteMemory(first.operand(), rest.operand(), budget).automaton);
            QVERIFY(findMemoryRejection(all.operand(), budget).answer == Answer::None);
        });
    }
};

QTEST_APPLESS_MAIN(MemoryTests)
#include "memory_test.moc"
