#pragma once

#include "engine/finite/constructions/construction.h"
#include "engine/trees/tree.h"

namespace espalier {

struct TopDownDeterminism {
    /// A deterministic top-down automaton for the least language that has one and includes the operand's.
    Construction closure;
    /// Empty exactly when that is the operand's language. Else a rejected tree that `closure` accepts, then, unless
    /// they are too large to find, two accepted trees: it is the first with a subtree of the second. The paths
    /// to that subtree read the same in both, so a deterministic top-down automaton has the same state there.
    std::vector<Tree> obstacle;
    Sentence summary;
};

/// Runs the subset construction downwards, on the useful states, and tests the result for inclusion in the
/// operand. Exponential at worst. Reports a step a subset, then one for each tree of the obstacle.
TopDownDeterminism determiniseTopDown(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
