#pragma once

#include "engine/finite/automaton.h"
#include "engine/logic/compiler.h"
#include "engine/logic/symbolic/machine_search.h"

#include <functional>

namespace espalier::logic {

/// Answers questions about one formula, and keeps the automata of its subformulas between them.
///
/// Only `automaton` needs the whole automaton. The others start with a small allowance of work for each
/// subformula, work out the rest on demand, and raise the allowance if that is no quicker. When the budget or the
/// memory runs out, BudgetExceeded names the subformula.
class Solver {
public:
    /// The formula must outlive it.
    explicit Solver(const Formula& formula);

    const Formula& formula() const { return formula_; }
    bool canRead(const Tree& tree) const { return isOver(tree, signature_); }

    /// Whether the tree is in the language. It may share subtrees.
    bool accepts(const Tree& tree, Budget& budget);

    enum class Goal : std::uint8_t {
        /// Some values of the free variables make the formula true.
        Accepted,
        /// None do.
        Rejected,
        /// Some make it false.
        Falsifying
    };
    /// A smallest such tree. It shares subtrees.
    std::optional<Tree> findTree(Goal goal, Budget& budget);

    /// Adds values for `unknowns`, with as few nodes as can be, that give the subformula the value `wanted`.
    /// `values` goes by the variables of its definition, and has all its other free variables. The tree can be
    /// read and shares no subtrees. It gives up sooner than the others do, by throwing AllowanceUsedUp.
    std::optional<Values> solve(Subformula at, bool wanted, Values values, std::span<const VariableId> unknowns,
                                const Tree& tree, Budget& budget);

    /// The minimal complete deterministic automaton of the language.
    FiniteAutomaton automaton(Budget& budget);

    /// The minimal automaton of the trees with marks for a subformula's free variables that make it true.
    struct Glimpse {
        std::size_t stateCount = 0;
        std::size_t diagramNodeCount = 0;
        std::vector<std::string> variables;
        /// If it has few rules.
        std::optional<FiniteAutomaton> automaton;
    };
    /// None if it would take long.
    std::optional<Glimpse> glimpse(Subformula at, Budget& budget);

private:
    using Question = std::function<void(Machine&, Effort&)>;

    /// Whether the question could be answered with this allowance.
    bool attempt(TaskId task, std::uint64_t allowance, Budget& budget, const Question& question);
    bool escalate(TaskId task, std::uint64_t most, Budget& budget, const Question& question);
    template <class Work> auto namingTheCulprit(Budget& budget, const Work& work);

    const Formula& formula_;
    Signature signature_;
    Plan plan_;
    Compiler compiler_;
    std::optional<Claim> closure_;
    std::unique_ptr<Assembly> assembly_;
    std::string lastFailure_;
};

} // namespace espalier::logic
