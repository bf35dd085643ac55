#include "engine/logic/compiler.h"

#include "engine/logic/symbolic/dominance.h"

#include <algorithm>
#include <numeric>

namespace espalier::logic {
namespace {

Junction junctionOf(const Task& task)
{
    return task.sort == Task::Sort::And ? Junction::And : Junction::Iff;
}

Sort hiddenSortOf(const Task& task)
{
    return task.sort == Task::Sort::SomeSet ? Sort::Set : Sort::Node;
}

Operand operandOf(Machine& machine, const Claim& claim)
{
    return {&machine, claim.isNegated, claim.variables};
}

Operand inOwnOrder(Machine& machine, std::size_t variableCount, bool isNegated = false)
{
    Operand operand{&machine, isNegated, std::vector<std::uint32_t>(variableCount)};
    std::iota(operand.variables.begin(), operand.variables.end(), 0);
    return operand;
}

bool changesNothing(const Task& task)
{
    return task.sort == Task::Sort::Rename && task.operands[0].variables.size() == task.variableCount &&
           std::ranges::is_sorted(task.operands[0].variables);
}

} // namespace

std::shared_ptr<Table> Compiler::build(TaskId id, std::uint64_t allowance, Budget& budget)
{
    if (has(id) || allowance <= results_[id].tooLittle)
        return results_[id].table;
    const TaskId outer = std::exchange(underWay_, id);
    std::shared_ptr<Table> table;
    try {
        table = carryOut(id, allowance, budget);
    } catch (const AllowanceUsedUp& reason) {
        givenUp_ = id;
        reason_ = reason.what();
    } catch (const TooMuchMemory& reason) {
        givenUp_ = id;
        reason_ = reason.what();
        allowance = Effort::unlimited;
    }
    underWay_ = outer;
    if (table)
        keep(id, table);
    else
        results_[id].tooLittle = allowance;
    return table;
}

std::shared_ptr<Table> Compiler::carryOut(TaskId id, std::uint64_t allowance, Budget& budget)
{
    const Task& task = plan_[id];
    Effort effort(budget, allowance);
    if (task.sort == Task::Sort::Atom)
        return finish(atomMachine(task.atom, signature_), effort);
    std::shared_ptr<Table> table = build(task.operands[0].task, allowance, budget);
    if (!table || changesNothing(task))
        return table;
    Operand first = operandOf(*table, task.operands[0]);
    effort.hold(table->bytes());
    if (task.sort == Task::Sort::Rename)
        return finish(renamingMachine(first, effort), effort);
    if (task.operands.size() == 1)
        return project(task, std::move(table), effort);

    for (const Claim& claim : std::span(task.operands).subspan(1)) {
        // Once a conjunction is false the rest need not be built, and any machine does in their place.
        const bool isSettled = task.sort == Task::Sort::And && table->isConstantly(first.isNegated);
        const std::shared_ptr<Table> next = isSettled ? table : build(claim.task, allowance, budget);
        if (!next)
            return nullptr;
        effort.releaseTo(table->bytes() + next->bytes());
        const Operand second = isSettled ? first : operandOf(*next, claim);
        table = finish(productMachine(junctionOf(task), first, second, signature_, effort), effort);
        first = inOwnOrder(*table, task.variableCount);
        if (isSettled)
            break;
    }
    return table;
}

// Mostly the subsets are few. If not, two things cut them down. The table loses its states for trees where a node
// variable marks several nodes, although that can double it for each variable; and subsets lose dominated states.
std::shared_ptr<Table> Compiler::project(const Task& task, std::shared_ptr<Table> table, Effort& effort) const
{
    constexpr std::size_t mostGrowth = 16;
    Operand operand = operandOf(*table, task.operands[0]);
    const std::uint64_t allowance = std::min(quickProjection_ * (750 + table->bytes()), effort.left());
    Effort trial(effort.budget(), allowance);
    try {
        std::shared_ptr<Table> made = finish(projectionMachine(hiddenSortOf(task), operand, signature_, trial), trial);
        effort.spend(allowance - trial.left());
        return made;
    } catch (const AllowanceUsedUp&) {
        effort.spend(allowance);
    } catch (const TooMuchMemory&) {
        effort.spend(allowance - trial.left());
    }

    const std::size_t most = mostGrowth * table->stateCount();
    const std::shared_ptr<Table> single = finish(atomMachine({Test::Singleton}, signature_), effort);
    for (const std::uint32_t variable : task.nodeVariables) {
        if (2 * table->stateCount() > most)
            break;
        table =
            finish(productMachine(Junction::Restrict, inOwnOrder(*table, operand.variables.size(), operand.isNegated),
                                  {single.get(), false, {variable}}, signature_, effort),
                   effort);
        operand = {table.get(), false, operand.variables};
        effort.releaseTo(table->bytes());
    }
    const std::optional<Dominance> order = Dominance::of(*table, signature_, effort);
    return finish(projectionMachine(hiddenSortOf(task), operand, signature_, effort, order ? &*order : nullptr),
                  effort);
}

std::shared_ptr<Table> Compiler::finish(std::unique_ptr<Machine> machine, Effort& effort) const
{
    const std::unique_ptr<Table> table = tabulate(*machine, signature_, effort);
    machine.reset();
    return minimal(*table, signature_, effort);
}

void Compiler::keep(TaskId id, const std::shared_ptr<Table>& table)
{
    constexpr std::size_t mostKeptBytes = 100'000'000;
    if (keptBytes_ > mostKeptBytes) {
        for (Result& result : results_)
            result.table.reset();
        keptBytes_ = 0;
    }
    results_[id].table = table;
    keptBytes_ += table->bytes();
}

Assembly::Assembly(Compiler& compiler, TaskId task, std::uint64_t allowance, Budget& budget)
    : compiler_(compiler), task_(task), allowance_(allowance), effort_(budget)
{
    const Made top = machineOf(task);
    top_ = top.machine;
    isWhole_ = top.height == 0;
}

Effort& Assembly::freshEffort(Budget& budget)
{
    if (isWhole_)
        effort_.releaseTo(0);
    effort_.renew(budget, isWhole_ ? Effort::unlimited : allowance_);
    return effort_;
}

Assembly::Made Assembly::machineOf(TaskId id)
{
    if (const auto known = made_.find(id); known != made_.end())
        return known->second;
    const std::shared_ptr<Table> table = compiler_.build(id, allowance_, effort_.budget());
    if (!table)
        return made_[id] = assemble(compiler_.plan()[id]);
    effort_.hold(table->bytes());
    owned_.push_back(table);
    return made_[id] = {table.get(), 0};
}

Assembly::Made Assembly::assemble(const Task& task)
{
    const Signature& signature = compiler_.signature();
    if (task.sort == Task::Sort::Atom)
        return adopt(atomMachine(task.atom, signature), 0);

    // Nested sets are guessed together, which spares subsets of subsets.
    Claim claim = task.operands[0];
    while (task.sort == Task::Sort::SomeSet && !claim.isNegated &&
           compiler_.plan()[claim.task].sort == Task::Sort::SomeSet && !compiler_.has(claim.task)) {
        Claim inner = compiler_.plan()[claim.task].operands[0];
        for (std::uint32_t& variable : inner.variables)
            variable = variable == hiddenVariable ? variable : claim.variables[variable];
        claim = std::move(inner);
    }
    Made made = machineOf(claim.task);
    Operand first = operandOf(*made.machine, claim);
    if (task.sort == Task::Sort::Rename)
        return changesNothing(task) ? made : adopt(renamingMachine(first, effort_), made.height);
    if (task.operands.size() == 1)
        return adopt(projectionMachine(hiddenSortOf(task), first, signature, effort_), made.height);
    for (const Claim& other : std::span(task.operands).subspan(1)) {
        const Made next = machineOf(other.task);
        made = adopt(productMachine(junctionOf(task), first, operandOf(*next.machine, other), signature, effort_),
                     std::max(made.height, next.height));
        first = inOwnOrder(*made.machine, task.variableCount);
    }
    return made;
}

Assembly::Made Assembly::adopt(std::unique_ptr<Machine> machine, std::size_t heightBelow)
{
    // A question to a machine recurses through those below it.
    constexpr std::size_t greatestHeight = 3000;
    if (heightBelow == greatestHeight)
        throw AllowanceUsedUp();
    owned_.push_back(std::move(machine));
    owned_.push_back(rememberingMachine(*owned_.back(), compiler_.signature(), effort_));
    return {owned_.back().get(), heightBelow + 1};
}

} // namespace espalier::logic
