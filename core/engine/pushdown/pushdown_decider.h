#pragma once

#include "engine/base/budget.h"
#include "engine/pushdown/pushdown_run.h"

#include <memory>

namespace espalier {

namespace pushdown {
class RuleTerms;
}

struct PushdownEmptiness {
    bool isEmpty = true;
    /// An accepted tree, which may share subtrees. Missing also if the one that was found is too large to build.
    std::optional<Tree> witness;
};

/// Decides membership and emptiness exactly, also where silent rules grow the store without end. Polynomial if
/// the tree or the automaton never forks, and exponential at worst. Throws BudgetExceeded past a limit.
class PushdownDecider {
public:
    /// `Best` lets the two general methods take turns, and uses summaries where nothing forks.
    enum class Method : std::uint8_t { Best, Configurations, Meanings };

    /// The automaton must outlive the decider.
    explicit PushdownDecider(const PushdownAutomaton& automaton, Method method = Method::Best);

    bool accepts(const Tree& tree, Budget& budget) const;
    /// An accepting run in pre-order, if there is one. If it has millions of moves, they are left out.
    std::optional<PushdownRun> acceptingRun(const Tree& tree, Budget& budget) const;
    /// For a rejected tree without sharing: of the runs that a bounded search tries, one that reads the most, up to
    /// where it fails. The automaton must have an initial state.
    struct Attempt {
        PushdownRun run;
        NodeId failsAt;
        /// Whether the search tried all runs.
        bool isBest = false;
    };
    Attempt furthestAttempt(const Tree& tree, Budget& budget) const;

    PushdownEmptiness emptiness(Budget& budget) const;

private:
    std::shared_ptr<const pushdown::RuleTerms> terms_;
    Method method_;
};

} // namespace espalier
