#pragma once

#include "engine/logic/plan.h"
#include "engine/logic/symbolic/table.h"

namespace espalier::logic {

/// Builds the tables of tasks, minimising after each product and projection, and keeps them while there is room.
class Compiler {
public:
    /// Both must outlive it. A projection is first tried plainly, with `quickProjection` units of work for each byte
    /// of its operand.
    Compiler(const Plan& plan, const Signature& signature, std::uint64_t quickProjection = 4)
        : plan_(plan), signature_(signature), quickProjection_(quickProjection)
    {
    }

    const Plan& plan() const { return plan_; }
    const Signature& signature() const { return signature_; }

    /// Null if this task or one below it takes more work than `allowance`, or too much memory.
    std::shared_ptr<Table> build(TaskId id, std::uint64_t allowance, Budget& budget);
    bool has(TaskId id) { return grownAt(results_, id).table != nullptr; }

    /// The task that was under way when the budget ran out, else the last that was given up; or none.
    TaskId culprit() const { return underWay_ ? underWay_ : givenUp_; }
    /// Why that one was given up.
    const std::string& reason() const { return reason_; }

private:
    struct Result {
        std::shared_ptr<Table> table;
        /// The largest allowance that was not enough.
        std::uint64_t tooLittle = 0;
    };

    std::shared_ptr<Table> carryOut(TaskId id, std::uint64_t allowance, Budget& budget);
    std::shared_ptr<Table> project(const Task& task, std::shared_ptr<Table> table, Effort& effort) const;
    std::shared_ptr<Table> finish(std::unique_ptr<Machine> machine, Effort& effort) const;
    void keep(TaskId id, const std::shared_ptr<Table>& table);

    const Plan& plan_;
    const Signature& signature_;
    std::uint64_t quickProjection_;
    IdVector<TaskId, Result> results_;
    std::size_t keptBytes_ = 0;
    TaskId underWay_;
    TaskId givenUp_;
    std::string reason_;
};

/// A machine for a task whose table may be too large. It has the tables of the subformulas that the allowance
/// is enough for. Above them it works out only the states that are asked for.
class Assembly {
public:
    /// Throws AllowanceUsedUp if the machines would nest too deep.
    Assembly(Compiler& compiler, TaskId task, std::uint64_t allowance, Budget& budget);

    TaskId task() const { return task_; }
    std::uint64_t allowance() const { return allowance_; }
    Machine& machine() { return *top_; }
    /// What the machine spends, renewed for another use.
    Effort& freshEffort(Budget& budget);

private:
    struct Made {
        Machine* machine = nullptr;
        std::size_t height = 0;
    };

    Made machineOf(TaskId id);
    Made assemble(const Task& task);
    Made adopt(std::unique_ptr<Machine> machine, std::size_t heightBelow);

    Compiler& compiler_;
    TaskId task_;
    std::uint64_t allowance_;
    Effort effort_;
    std::map<TaskId, Made> made_;
    std::vector<std::shared_ptr<Machine>> owned_;
    Machine* top_ = nullptr;
    bool isWhole_ = false;
};

} // namespace espalier::logic
