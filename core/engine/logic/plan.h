#pragma once

#include "engine/logic/symbolic/machines.h"

#include <map>
#include <span>

namespace espalier::logic {

using TaskId = Id<struct TaskTag>;

/// The result of a task, or its negation, about some variables.
struct Claim {
    TaskId task;
    bool isNegated = false;
    /// What stands for the task's variables 0, 1, and so on. They increase, except below `Rename`.
    std::vector<std::uint32_t> variables = {};

    Claim operator!() const { return {task, !isNegated, variables}; }
    auto operator<=>(const Claim&) const = default;
};

/// An automaton to build. Its variables are numbered from 0, so subformulas that differ only in the names of
/// their variables are one task.
struct Task {
    enum class Sort : std::uint8_t { Atom, And, Iff, SomeNode, SomeSet, Rename };

    Sort sort = Sort::Atom;
    Primitive atom = {};
    /// A quantifier's variable is `hiddenVariable` in its operand.
    std::vector<Claim> operands = {};
    std::size_t variableCount = 0;
    /// For a quantifier: which of its operand's variables are nodes.
    std::vector<std::uint32_t> nodeVariables = {};

    auto operator<=>(const Task&) const = default;
};

/// Turns subformulas into tasks. Quantifiers move inwards as far as they can, and those of one block are taken
/// in the order that keeps the fewest variables together. The variables of a claim that it returns are those of
/// the subformula's definition.
class Plan {
public:
    /// The formula must outlive it.
    explicit Plan(const Formula& formula) : formula_(formula) {}

    const Task& operator[](TaskId id) const { return *tasks_[id]; }
    /// The first subformula that needed the task.
    Subformula originOf(TaskId id) const { return origins_[id]; }

    Claim claimOf(Subformula at, Budget& budget);
    /// That some values of the free variables give the formula this truth value.
    Claim closure(bool wanted, Budget& budget);
    /// Holds on the same trees for some bits on its tracks, as the outer existential variables stay on them. No
    /// subsets are then needed to find a tree.
    Claim openClosure(bool wanted, Budget& budget);
    /// The claim, which is about `at`, and that each node variable among `variables` marks one node.
    Claim withSingleNodes(Claim claim, Subformula at, std::span<const std::uint32_t> variables);

private:
    bool isSet(std::uint32_t variable) const;
    Claim translate(Subformula at, Budget& budget);
    Claim translateAtom(const TreeAtom& atom, Budget& budget);
    Claim opened(Subformula at, bool wanted, Budget& budget);

    Claim add(Task task, std::vector<std::uint32_t> variables);
    Claim constant(bool value);
    Claim combine(Task::Sort sort, std::vector<Claim> operands, std::vector<std::uint32_t> nodeVariables = {});
    std::vector<Claim> conjunctsOf(const Claim& claim) const;
    Claim conjunction(const std::vector<Claim>& claims);
    void putConnectedFirst(std::vector<Claim>& conjuncts) const;
    Claim exists(std::vector<std::uint32_t> variables, Claim body, Budget& budget);
    Claim existsInConjunction(std::vector<std::uint32_t> variables, std::vector<Claim> conjuncts, Budget& budget);
    Claim project(std::uint32_t variable, Claim body);

    const Formula& formula_;
    /// What is being translated.
    Subformula current_;
    std::map<Task, TaskId> ids_;
    IdVector<TaskId, const Task*> tasks_;
    IdVector<TaskId, Subformula> origins_;
    std::map<Subformula, Claim> claims_;
};

} // namespace espalier::logic
