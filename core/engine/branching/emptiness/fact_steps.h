#pragma once

#include "engine/branching/emptiness/goal_search.h"
#include "engine/trace/trace.h"

namespace espalier::branching {

/// Reports the rounds of a goal search. With a null observer it does nothing.
class FactSteps {
public:
    /// Begins the trace.
    FactSteps(const Automaton& automaton, const GoalSearch& search, Observer* observer);

    /// The facts of the round that has just ended, and how it ended.
    void reportRound(GoalSearch::Ending ending, std::size_t bound);
    /// Ends the trace, with the proof tree if there is one.
    void conclude(const Sentence& summary, Budget& budget);

private:
    Step factStep(const Proof& proof) const;

    const Automaton& automaton_;
    const GoalSearch& search_;
    Observer* observer_;
    std::size_t roundCount_ = 0;
    std::size_t reportedCount_ = 0;
};

} // namespace espalier::branching
