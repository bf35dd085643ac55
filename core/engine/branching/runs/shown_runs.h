#pragma once

#include "engine/base/budget.h"
#include "engine/branching/branching_automaton.h"
#include "engine/trace/trace.h"
#include "engine/trees/tree.h"

namespace espalier::branching {

struct ShownRun {
    /// Whether the tree is in the language, whatever the run that was shown did.
    bool isAccepted = false;
    Sentence summary;
    /// While a steered run waits: the ways to go on.
    std::vector<Choice> choices = {};
    /// For each pick that was used, the number of steps reported before it.
    std::vector<std::size_t> stepsBeforePick = {};
};

// The trees must not share subtrees.

/// Reports an accepting run or, for a rejected tree, a run that comes close and the place where it fails.
ShownRun showRun(const Automaton& automaton, const Tree& tree, Budget& budget, Observer& observer);

/// Reports a run that takes the next of `picks` wherever it has several ways to go on, and stops to offer the
/// choices when the picks run out or one does not fit.
ShownRun showSteeredRun(const Automaton& automaton, const Tree& tree, std::span<const std::size_t> picks,
                        Budget& budget, Observer& observer);

} // namespace espalier::branching
