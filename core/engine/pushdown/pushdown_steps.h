#pragma once

#include "engine/pushdown/pushdown_decider.h"
#include "engine/trace/trace.h"

namespace espalier {

struct PushdownAnswer {
    bool holds = false;
    Sentence summary;
};

/// Whether the tree is accepted. Reports an accepting run, or else the run that reads the most and why it fails,
/// with each branch's store and its height. The tree must not share subtrees.
PushdownAnswer showPushdownRun(const PushdownAutomaton& automaton, const Tree& tree, Budget& budget,
                               Observer& observer);

struct SteeredPushdownRun {
    /// Missing while it waits for a choice.
    std::optional<bool> accepts;
    Sentence summary;
    std::vector<Choice> choices;
    /// For each pick that was used, the number of steps reported before it.
    std::vector<std::size_t> stepsBeforePick;
};

/// One run, from left to right. Wherever it has a choice it takes the next of `picks`, and it stops and offers the
/// choices when these run out or one does not fit. The tree must not share subtrees.
SteeredPushdownRun steerPushdownRun(const PushdownAutomaton& automaton, const Tree& tree,
                                    std::span<const std::size_t> picks, Budget& budget, Observer& observer);

} // namespace espalier
