#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/trace/trace.h"
#include "engine/trees/tree.h"

#include <optional>

namespace espalier {

struct Distinction {
    /// A tree with one hole, accepted with one of the states at the hole and not with the other; none if the
    /// states are equivalent. It may share subtrees, though not those with the hole.
    std::optional<Tree> context;
    Sentence summary;
};

/// Whether some context tells two states apart (Myhill–Nerode). The automaton need not be deterministic: the hole
/// becomes a constant, and the contexts of each state are tested for inclusion in the other's, smallest first.
/// Exponential at worst. Reports a step for each node on the way from the hole to the root.
Distinction distinguish(const FiniteAutomaton& automaton, StateId first, StateId second, Budget& budget,
                        Observer* observer = nullptr);

} // namespace espalier
