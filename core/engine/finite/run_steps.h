#pragma once

#include "engine/finite/labelling.h"
#include "engine/trace/trace.h"
#include "engine/trees/position.h"

namespace espalier {

// The steps that all ways of showing a run have in common.

/// A rule applied at a node. `id` is none when the rule is one that `otherwise` stands for.
struct Move {
    NodeId node;
    RuleId id;
    SymbolId symbol;
    std::vector<StateId> children;
    StateId parent;

    Rule rule() const { return {symbol, children, parent}; }
};

Move moveBy(const FiniteAutomaton& automaton, RuleId rule, NodeId node);
Sentence movePhrase(const FiniteAutomaton& automaton, const Move& move);
Step moveStep(const Labelling& labelling, const Ancestry& ancestry, const Move& move);

/// A top-down run puts `states` at the root.
Step startStep(const Labelling& labelling, StateSet states);

/// The last step: the tree is accepted with `state` at the root.
Step acceptanceStep(const Labelling& labelling, StateId state);
/// The last step: whether the tree is accepted, and why.
Step verdictStep(const Labelling& labelling, const Ancestry& ancestry, Budget& budget);

void appendFacts(std::vector<Fact>& facts, NodeId node, StateSet states);

/// The nodes in the order a run visits them: post-order bottom-up, pre-order top-down.
/// The tree must not share subtrees.
std::vector<NodeId> visitingOrder(const Tree& tree, Direction direction);

} // namespace espalier
