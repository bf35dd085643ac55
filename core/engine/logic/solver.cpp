#include "engine/logic/solver.h"

#include "engine/finite/constructions/construction.h"
#include "engine/logic/formula_text.h"
#include "engine/logic/symbolic/explicit_automaton.h"

#include <algorithm>

namespace espalier::logic {
namespace {

constexpr std::uint64_t briefly = 300'000;
constexpr std::uint64_t patiently = 4'000'000;
constexpr std::array<std::uint64_t, 4> allowances{20'000, briefly, patiently, Effort::unlimited};

} // namespace

Solver::Solver(const Formula& formula)
    : formula_(formula), signature_(formula), plan_(formula), compiler_(plan_, signature_)
{
}

template <class Work> auto Solver::namingTheCulprit(Budget& budget, const Work& work)
{
    try {
        return work();
    } catch (const BudgetExceeded& reason) {
        if (budget.isCancelled() || !compiler_.culprit())
            throw;
        constexpr std::size_t mostCharacters = 120;
        const Subformula at = plan_.originOf(compiler_.culprit());
        const std::string& definition = formula_.definitions[at.definition].name;
        throw BudgetExceeded(at.definition == formula_.whole().definition
                                 ? i18n("%1 at the subformula %2", reason.what(),
                                        subformulaPhrase(formula_, at, mostCharacters).plainText())
                                 : i18n("%1 at the subformula %2 of %3", reason.what(),
                                        subformulaPhrase(formula_, at, mostCharacters).plainText(), definition));
    }
}

bool Solver::attempt(TaskId task, std::uint64_t allowance, Budget& budget, const Question& question)
{
    // Machines that were interrupted must not be used again.
    std::unique_ptr<Assembly> assembly = std::move(assembly_);
    try {
        if (!assembly || assembly->task() != task || assembly->allowance() != allowance) {
            assembly.reset();
            assembly = std::make_unique<Assembly>(compiler_, task, allowance, budget);
        }
        question(assembly->machine(), assembly->freshEffort(budget));
        assembly_ = std::move(assembly);
        return true;
    } catch (const AllowanceUsedUp&) {
        lastFailure_ = compiler_.reason();
    } catch (const TooMuchMemory& reason) {
        lastFailure_ = reason.what();
    }
    return false;
}

bool Solver::escalate(TaskId task, std::uint64_t most, Budget& budget, const Question& question)
{
    const std::uint64_t least = assembly_ && assembly_->task() == task ? std::min(assembly_->allowance(), most) : 0;
    return std::ranges::any_of(allowances, [&](std::uint64_t allowance) {
        return least <= allowance && allowance <= most && attempt(task, allowance, budget, question);
    });
}

bool Solver::accepts(const Tree& tree, Budget& budget)
{
    return canRead(tree) && namingTheCulprit(budget, [&] {
               if (!closure_)
                   closure_ = plan_.closure(true, budget);
               bool isAccepted = false;
               if (!escalate(closure_->task, Effort::unlimited, budget, [&](Machine& machine, Effort& /*effort*/) {
                       isAccepted = runMachine(machine, tree, signature_, budget) != closure_->isNegated;
                   }))
                   throw BudgetExceeded(lastFailure_);
               return isAccepted;
           });
}

std::optional<Tree> Solver::findTree(Goal goal, Budget& budget)
{
    const bool isOpen = goal != Goal::Rejected || formula_.main().freeVariables.empty();
    const bool wanted = goal == Goal::Accepted;
    const Claim closed = isOpen ? plan_.closure(wanted, budget) : !plan_.closure(true, budget);
    const Claim open = isOpen ? plan_.openClosure(wanted, budget) : closed;
    return namingTheCulprit(budget, [&] {
        std::optional<Tree> found;
        const auto search = [&](const Claim& claim, std::uint64_t allowance) {
            return attempt(claim.task, allowance, budget, [&](Machine& machine, Effort& effort) {
                found = smallestTreeOf(machine, !claim.isNegated, signature_, effort);
            });
        };
        for (const std::uint64_t allowance : allowances) {
            const bool triesOpen = open != closed && !compiler_.build(closed.task, allowance, budget);
            if ((triesOpen && search(open, allowance)) || search(closed, allowance))
                return found;
        }
        throw BudgetExceeded(lastFailure_);
    });
}

std::optional<Values> Solver::solve(Subformula at, bool wanted, Values values, std::span<const VariableId> unknowns,
                                    const Tree& tree, Budget& budget)
{
    std::vector<std::uint32_t> sought;
    for (const VariableId variable : unknowns) {
        sought.push_back(variable.index());
        values[variable.index()].reset();
    }
    const Claim body = plan_.claimOf(at, budget);
    const Claim claim = plan_.withSingleNodes(wanted ? body : !body, at, sought);
    Values given;
    for (const std::uint32_t variable : claim.variables)
        given.push_back(values[variable]);
    std::optional<Values> found;
    if (!escalate(claim.task, patiently, budget, [&](Machine& machine, Effort& effort) {
            found = completeValues(machine, !claim.isNegated, given, tree, signature_, effort);
        }))
        throw AllowanceUsedUp();
    if (!found)
        return std::nullopt;
    for (const VariableId variable : unknowns)
        values[variable.index()] = formula_.definitions[at.definition].isSet[variable] ? Nodes() : Nodes{tree.root()};
    for (std::size_t index = 0; index < claim.variables.size(); ++index)
        values[claim.variables[index]] = std::move((*found)[index]);
    return values;
}

FiniteAutomaton Solver::automaton(Budget& budget)
{
    const Claim claim = plan_.closure(true, budget);
    const std::shared_ptr<Table> table = namingTheCulprit(budget, [&] {
        std::shared_ptr<Table> built = compiler_.build(claim.task, Effort::unlimited, budget);
        return built ? built : throw BudgetExceeded(compiler_.reason());
    });
    try {
        return explicitAutomaton(*table, claim.isNegated, {}, signature_, ruleLimit, budget);
    } catch (const BudgetExceeded& reason) {
        if (budget.isCancelled())
            throw;
        throw BudgetExceeded(i18n("%1 to write out the %2 states of %3", reason.what(), table->stateCount(),
                                  subformulaPhrase(formula_, formula_.whole()).plainText()));
    }
}

std::optional<Solver::Glimpse> Solver::glimpse(Subformula at, Budget& budget)
{
    constexpr SizeLimit shownRuleLimit{2000, translatable("rules")};
    const Claim body = plan_.claimOf(at, budget);
    const Claim claim = plan_.withSingleNodes(body, at, body.variables);
    const std::shared_ptr<Table> table =
        compiler_.build(claim.task, compiler_.has(body.task) ? patiently : briefly, budget);
    if (!table)
        return std::nullopt;
    Glimpse glimpse{table->stateCount(), table->store.nodes().size(), {}, {}};
    for (const std::uint32_t variable : claim.variables)
        glimpse.variables.push_back(formula_.definitions[at.definition].variables[VariableId(variable)]);
    try {
        glimpse.automaton =
            explicitAutomaton(*table, claim.isNegated, glimpse.variables, signature_, shownRuleLimit, budget);
    } catch (const BudgetExceeded&) {
        budget.check();
    }
    return glimpse;
}

} // namespace espalier::logic
