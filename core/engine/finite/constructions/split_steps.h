#pragma once

#include "engine/finite/rule_index.h"
#include "engine/finite/subsets/refinement.h"
#include "engine/trace/trace.h"

namespace espalier {

/// Turns the rounds of a refinement into steps: one for each block that splits, with a reason.
class SplitSteps {
public:
    /// `shown` is a deterministic automaton that `form` completes, and `shownAs` gives each state's id there,
    /// or none for a sink that it lacks. All must outlive this.
    SplitSteps(const ProductForm& form, const FiniteAutomaton& shown, const IdVector<StateId, StateId>& shownAs,
               Budget& budget, Observer& observer);

    /// Reports how `next` differs from the round before. Returns whether more steps are wanted.
    bool report(const Partition& next);

    /// "{p, q}", for states of the product form.
    Sentence blockPhrase(std::span<const StateId> states) const;

private:
    Name nameOf(StateId state) const;
    Step firstStep() const;
    /// Says what tells two states apart that the previous round had in one block.
    void explain(StateId first, StateId second, Step& step) const;
    void emit(Step step);

    const ProductForm& form_;
    const FiniteAutomaton& shown_;
    const IdVector<StateId, StateId>& shownAs_;
    Budget& budget_;
    Observer& observer_;
    RuleIndex index_;
    Buckets<StateId, RuleId> readers_;
    /// For each shown state its state in the product form, or none if no tree reaches it.
    IdVector<StateId, StateId> formState_;
    Partition previous_;
    Partition current_;
    std::size_t round_ = 0;
};

} // namespace espalier
