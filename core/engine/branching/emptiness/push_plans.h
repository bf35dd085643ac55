#pragma once

#include "engine/branching/emptiness/goals.h"

namespace espalier::branching {

/// A way to share a multiset out among the leaves that the matching pops of a push reach.
struct PushPlan {
    /// The states from which those leaves are popped.
    States popsFrom;
    std::vector<Premise> leaves;
};

/// A proved way for a leaf to go on.
struct LeafOption {
    StateId leaf;
    Premise premise;
};

/// The plans that give each state counted by the push's constraint an option, and what is left of `wanted` to
/// further leaves in its starred states. There is one for each multiset `popsFrom`, smallest first.
std::vector<PushPlan> planPush(const Transition& push, const Counts& constraint, const States& wanted,
                               const std::vector<LeafOption>& options, Outlook& outlook, Budget& budget,
                               std::uint64_t& work);

} // namespace espalier::branching
