#pragma once

#include "engine/trees/position.h"
#include "operations/teaching/drills/drill.h"

namespace espalier::teaching {

/// Where a run stands when a rule is asked for.
struct RunPlace {
    const Tree& tree;
    const Ancestry& ancestry;
    NodeId node;
    /// The states that a rule can start from: at the node or, for a rule that works upwards, at its children.
    std::vector<Fact> facts;
    /// Null if no fact has a store.
    const Stores* stores = nullptr;
};

/// Why a rule of a diagram cannot apply there, as a clause that follows the rule. Nothing if no reason is known,
/// which does not mean that it applies.
std::optional<Sentence> objectionTo(RuleId rule, const Block& block, const RunPlace& place);

/// A clause for a rule that is known not to apply, although there is no other objection to it.
Sentence storeObjection(const RunPlace& place);

} // namespace espalier::teaching
