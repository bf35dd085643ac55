#pragma once

#include "engine/base/budget.h"
#include "engine/branching/branching_automaton.h"
#include "engine/trace/trace.h"
#include "engine/trees/tree.h"

#include <optional>

namespace espalier::branching {

struct Emptiness {
    /// Nothing if the question is undecidable for the automaton and the search did not settle it.
    std::optional<bool> isEmpty;
    /// If it is not empty. It may share subtrees.
    std::optional<Tree> witness;
    Sentence summary;
};

/// The work after which a search that need not end gives up: a few seconds.
inline constexpr std::uint64_t usualPatience = 100'000'000;

/// Decides emptiness of a branching automaton whose power is at most `AtLeast`. With exact counts or regular
/// expressions it looks for a witness and for a proof of emptiness until its patience ends.
/// The automaton must be of the branching model. Throws BudgetExceeded.
Emptiness decideEmptiness(const Automaton& automaton, Budget& budget, Observer* observer = nullptr,
                          std::uint64_t patience = usualPatience);

} // namespace espalier::branching
