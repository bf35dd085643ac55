#pragma once

#include "engine/memory/memory_stores.h"
#include "engine/memory/runs/memory_labelling.h"
#include "engine/trace/overlay.h"
#include "engine/trace/trace.h"
#include "engine/trees/position.h"

namespace espalier {

/// A rule whose patterns fit at a node, with one memory for each variable.
struct MemoryAttempt {
    RuleId rule;
    MemoryBinding binding;
    bool passes = true;
};

/// Makes the steps and sentences that all ways of running have in common. Its arguments must outlive it.
class MemoryNarrator {
public:
    /// Memories are copied into `stores` as steps mention them.
    MemoryNarrator(MemoryLabelling& labelling, Stores& stores, Budget& budget);

    const Ancestry& ancestry() const { return ancestry_; }

    /// An attempt for each rule that fits the children, which passes if any does.
    std::vector<MemoryAttempt> attemptsAt(NodeId node, std::span<const MemoryConfigurations> children);
    MemoryConfiguration resultOf(const MemoryAttempt& attempt);
    Fact factOf(NodeId node, MemoryConfiguration single);

    /// Lays the two memories of the attempt's test side by side.
    Step testStep(NodeId node, const MemoryAttempt& attempt);
    /// For an attempt that passes.
    Step firingStep(NodeId node, const MemoryAttempt& attempt);
    Step acceptanceStep(StateId state) const;
    /// Why no rule fires at the node. The caption is a clause.
    Step deadEndStep(NodeId node, std::span<const MemoryConfigurations> children);
    /// The conclusion for all runs together.
    Step verdictStep();

private:
    void useChildren(Step& step, NodeId node, const MemoryAttempt& attempt);
    /// Sets the step's overlay, and says in a clause how the two memories compare.
    Sentence compare(Step& step, const MemoryAttempt& attempt);

    MemoryLabelling& labelling_;
    const MemoryAutomaton& automaton_;
    MemoryMatcher& matcher_;
    MemoryStores stores_;
    Ancestry ancestry_;
};

} // namespace espalier
