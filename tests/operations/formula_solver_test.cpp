#include "engine/finite/constructions/minimisation.h"
#include "engine/finite/inclusion/inclusion.h"
#include "engine/logic/automaton_formula.h"
#include "engine/logic/solver.h"
#include "engine/logic/symbolic/explicit_automaton.h"
#include "formats/text/term.h"
#include "tests/reference/formulas.h"
#include "tests/reference/languages.h"
#include "tests/support/checks.h"
#include "tests/support/formula_text.h"

#include <array>
#include <bit>

using namespace espalier;
using namespace espalier::logic;
using namespace espalier::testing;

namespace {

struct Sample {
    std::string text;
    std::shared_ptr<const FormulaBlock> block;
    const Formula& formula;
    /// Small ones, smallest first.
    std::vector<Tree> trees;

    explicit Sample(std::mt19937& random)
        : text(reference::randomFormulaText(random)), block(formulaEntry(text).as<FormulaBlock>()),
          formula(block->formula), trees(reference::allTrees(formula.alphabet, 5))
    {
        constexpr std::size_t most = 30;
        while (trees.size() > most)
            trees.erase(trees.begin() + static_cast<std::ptrdiff_t>(4 + reference::below(random, trees.size() - 4)));
    }
};

unsigned rounds(unsigned usual)
{
    return usual * static_cast<unsigned>(std::max(1, qEnvironmentVariableIntValue("ESPALIER_FORMULA_ROUNDS")));
}

reference::Marks marksOf(const Values& values)
{
    reference::Marks marks;
    for (const std::optional<Nodes>& value : values) {
        marks.push_back(0);
        for (const NodeId node : value.value_or(Nodes()))
            marks.back() |= 1U << node.index();
    }
    return marks;
}

/// The tree of a symbol such as `f{x,Y}` without its marks, and the marks; none if a node variable is not once there.
std::optional<std::pair<Tree, reference::Marks>> unmarked(const Tree& marked, const Definition& definition,
                                                          std::span<const std::uint32_t> variables)
{
    std::pair<Tree, reference::Marks> result{Tree(), reference::Marks(definition.variables.size())};
    for (const NodeId node : marked.nodes()) {
        const std::string& name = marked.name(node);
        result.first.add(name.substr(0, 1), marked.children(node));
        for (const std::uint32_t variable : variables) {
            if (name.find(definition.variables[VariableId(variable)], 1) != std::string::npos)
                result.second[variable] |= 1U << node.index();
        }
    }
    for (const std::uint32_t variable : variables) {
        if (!definition.isSet[VariableId(variable)] && std::popcount(result.second[variable]) != 1)
            return std::nullopt;
    }
    return result;
}

std::string distanceText(std::size_t distance)
{
    std::string holds = "exists x0. label(x0, a)";
    for (std::size_t at = 1; at <= distance; ++at)
        holds += " & exists x" + std::to_string(at) + ". child(x" + std::to_string(at - 1) + ", x" +
                 std::to_string(at) + ")";
    return formulaText(holds + " & label(x" + std::to_string(distance) + ", a)", "e/0 a/2 b/2");
}

} // namespace

class FormulaSolverTest : public QObject {
    Q_OBJECT

private slots:
    void automatonIsRightAndMinimal()
    {
        forEachSeed(rounds(500), [](std::mt19937& random) {
            const Sample sample(random);
            Budget budget;
            Solver solver(sample.formula);
            const FiniteAutomaton automaton = solver.automaton(budget);
            for (const Tree& tree : sample.trees) {
                const bool holds = reference::canBe(true, sample.formula, tree);
                QVERIFY2(solver.accepts(tree, budget) == holds, (sample.text + writeTerm(tree)).c_str());
                QVERIFY2(reference::accepts(automaton, tree) == holds, (sample.text + writeTerm(tree)).c_str());
            }
            QCOMPARE(automaton.states().size(), minimise(automaton, budget).made.automaton.states().size());
        });
    }

    void prunedSubsetsGiveTheSameAutomaton()
    {
        forEachSeed(rounds(1000), [](std::mt19937& random) {
            const auto block = formulaEntry(reference::randomFormulaText(random)).as<FormulaBlock>();
            Budget budget;
            const Signature signature(block->formula);
            Plan plan(block->formula);
            const Claim claim = plan.closure(true, budget);
            const auto table = Compiler(plan, signature, 0).build(claim.task, Effort::unlimited, budget);
            const FiniteAutomaton pruned = explicitAutomaton(*table, claim.isNegated, {}, signature, ruleLimit, budget);
            const FiniteAutomaton plain = Solver(block->formula).automaton(budget);
            QCOMPARE(pruned.states().size(), plain.states().size());
            const auto apart = decideEquivalence({plain, "A"}, {pruned, "B"}, budget).counterexample;
            QVERIFY2(!apart, (writeFormulaBlock("F", *block) + (apart ? writeTerm(*apart) : "")).c_str());
        });
    }

    void machinesOnDemandAgreeWithTables()
    {
        forEachSeed(rounds(400), [](std::mt19937& random) {
            const Sample sample(random);
            Budget budget;
            Solver solver(sample.formula);
            const std::optional<Tree> smallest = solver.findTree(Solver::Goal::Accepted, budget);
            const Signature signature(sample.formula);
            Plan plan(sample.formula);
            Compiler compiler(plan, signature);
            const Claim closed = plan.closure(true, budget);
            for (const std::uint64_t allowance : {1U, 150U}) {
                for (const Claim& claim : {plan.openClosure(true, budget), closed}) {
                    Assembly assembly(compiler, claim.task, allowance, budget);
                    Effort& effort = assembly.freshEffort(budget);
                    effort.renew(budget, 200'000);
                    try {
                        for (const Tree& tree : sample.trees) {
                            const auto found = completeValues(assembly.machine(), !claim.isNegated,
                                                              Values(claim.variables.size()), tree, signature, effort);
                            QVERIFY2(found.has_value() == solver.accepts(tree, budget), sample.text.c_str());
                        }
                        const auto tree = smallestTreeOf(assembly.machine(), !claim.isNegated, signature, effort);
                        QCOMPARE(tree ? unfoldedSize(*tree) : 0, smallest ? unfoldedSize(*smallest) : 0);
                    } catch (const AllowanceUsedUp&) {
                        // Without minimising, a few are too large to search to the end.
                    }
                }
            }
        });
    }

    void examplesAreSmallestAndWitnessesWork()
    {
        forEachSeed(rounds(300), [](std::mt19937& random) {
            const Sample sample(random);
            const Formula& formula = sample.formula;
            Budget budget;
            Solver solver(formula);
            for (const auto goal : {Solver::Goal::Accepted, Solver::Goal::Rejected, Solver::Goal::Falsifying}) {
                const auto isWanted = [&](const Tree& tree) {
                    return reference::canBe(goal != Solver::Goal::Falsifying, formula, tree) !=
                           (goal == Solver::Goal::Rejected);
                };
                const std::optional<Tree> found = solver.findTree(goal, budget);
                const auto first = std::ranges::find_if(sample.trees, isWanted);
                QVERIFY(first == sample.trees.end() || (found && unfoldedSize(*found) <= first->nodeCount()));
                QVERIFY(!found || unfoldedSize(*found) > 7 || isWanted(unfold(*found)));
            }
            std::vector<VariableId> unknowns = formula.main().freeVariables;
            Subformula body = formula.whole();
            for (; formula[body].isQuantifier(); body.part = formula[body].operands[0])
                unknowns.push_back(formula[body].variable);
            const Tree& tree = sample.trees.back();
            int solved = 0;
            for (const bool wanted : {false, true}) {
                if (const auto values =
                        solver.solve(body, wanted, Values(formula.main().variables.size()), unknowns, tree, budget)) {
                    QCOMPARE(reference::isTrue(formula, body, tree, marksOf(*values)), wanted);
                    ++solved;
                }
            }
            QVERIFY(solved > 0);
        });
    }

    void subformulasReadMarkedTrees()
    {
        forEachSeed(rounds(200), [](std::mt19937& random) {
            const Sample sample(random);
            const Formula& formula = sample.formula;
            const Subformula at{formula.whole().definition,
                                PartId(reference::below(random, formula.main().parts.size()))};
            Budget budget;
            const auto glimpse = Solver(formula).glimpse(at, budget);
            if (!glimpse || !glimpse->automaton || glimpse->variables.size() > 2)
                return;
            const FiniteAutomaton& automaton = *glimpse->automaton;
            QCOMPARE(glimpse->stateCount, minimise(automaton, budget).made.automaton.states().size());
            const Claim claim = Plan(formula).claimOf(at, budget);
            for (const Tree& marked : reference::allTrees(automaton.alphabet(), 3)) {
                auto plain = unmarked(marked, formula.main(), claim.variables);
                // A variable that the subformula does not depend on may be anywhere.
                for (std::size_t index = 0; plain && index < plain->second.size(); ++index)
                    plain->second[index] += plain->second[index] == 0 && !formula.main().isSet[VariableId(index)];
                QCOMPARE(reference::accepts(automaton, marked),
                         plain && reference::isTrue(formula, at, plain->first, plain->second));
            }
        });
    }

    void automataBecomeFormulasAndBack()
    {
        forEachSeed(rounds(200), [](std::mt19937& random) {
            FiniteAutomaton automaton = reference::randomWideAutomaton(random);
            if (reference::below(random, 2) == 0)
                automaton.addSymbol("f", 1);
            Budget budget;
            FormulaBlock made;
            made.formula = formulaOfAutomaton(automaton, budget);
            const auto read = formulaEntry(writeFormulaBlock("F", made)).as<FormulaBlock>();
            const FiniteAutomaton back = Solver(read->formula).automaton(budget);
            QVERIFY(!decideEquivalence({automaton, "A"}, {back, "B"}, budget).counterexample);
            for (const Tree& tree : reference::allTrees(automaton.alphabet(), 2))
                QCOMPARE(reference::canBe(true, made.formula, tree), reference::accepts(automaton, tree));
        });
    }

    void needsNoWholeAutomatonForOneTree()
    {
        // The automaton would have over 2^40 states.
        const auto block = formulaEntry(distanceText(40)).as<FormulaBlock>();
        Budget budget;
        Solver solver(block->formula);
        const auto chain = [](std::size_t gap) {
            return parseTerm("a(e, " + repeated("b(e, ", gap) + "a(e, e)" + repeated(")", gap + 1));
        };
        QVERIFY(solver.accepts(chain(39), budget));
        QVERIFY(!solver.accepts(chain(38), budget));
        QCOMPARE(unfoldedSize(solver.findTree(Solver::Goal::Accepted, budget).value()), 83U);
        COMPARE_TEXT(writeTerm(solver.findTree(Solver::Goal::Falsifying, budget).value()), "e");
    }

    void countsTheStatesOfALargeAutomaton()
    {
        const auto block = formulaEntry(distanceText(7)).as<FormulaBlock>();
        Budget budget;
        QCOMPARE(Solver(block->formula).automaton(budget).states().size(), 129U);
    }

    void takesHighArities()
    {
        const auto block =
            formulaEntry(formulaText("exists x, y, z. child(x, y, 59) & child(x, z) & label(y, b) & !label(z, b)",
                                     "a/0 b/0 f/60"))
                .as<FormulaBlock>();
        Budget budget;
        Solver solver(block->formula);
        QVERIFY(solver.accepts(parseTerm("f(" + repeated("a, ", 59) + "b)"), budget));
        QVERIFY(!solver.accepts(parseTerm("f(" + repeated("b, ", 59) + "b)"), budget));
        QCOMPARE(unfoldedSize(solver.findTree(Solver::Goal::Accepted, budget).value()), 61U);
    }

    void runsOnDeepAndSharedTrees()
    {
        const auto block = formulaEntry(formulaText("forall x. leaf(x) -> label(x, a)")).as<FormulaBlock>();
        Budget budget;
        Solver solver(block->formula);
        for (const bool holds : {false, true}) {
            Tree tree;
            for (NodeId top = tree.add(holds ? "a" : "b"); tree.nodeCount() < 200'000;)
                top = tree.add("f", std::array{top, top});
            QCOMPARE(solver.accepts(tree, budget), holds);
        }
    }
};

QTEST_APPLESS_MAIN(FormulaSolverTest)
#include "formula_solver_test.moc"
