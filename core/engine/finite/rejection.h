#pragma once

#include "engine/finite/labelling.h"
#include "engine/trace/sentence.h"
#include "engine/trees/position.h"

namespace espalier {

/// Where and why every run on a tree fails.
struct Rejection {
    enum class Cause : std::uint8_t {
        ForeignSymbol, ///< The node's symbol is outside the alphabet, or the node is a hole.
        NoRule,        ///< No rule reads the node's symbol with the states that get there.
        NoRuleFits,    ///< Top-down: rules apply, but each fails below, and not all at the same child.
        NoRootState,   ///< No state at the root is final, or there is no initial state.
    };

    Cause cause = Cause::NoRule;
    NodeId node;
    Sentence explanation;
};

/// The tree must be rejected. Follows the automaton's own direction.
Rejection explainRejection(const Labelling& labelling, const Ancestry& ancestry, Budget& budget);

/// The states that top-down runs send to the children of a node, from the states they have at it.
struct Descent {
    std::vector<RuleId> rules;
    std::vector<std::vector<StateId>> children;
};
Descent descend(const Labelling& labelling, NodeId node, StateSet states);

} // namespace espalier
