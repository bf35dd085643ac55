#pragma once

#include "engine/pushdown/pushdown_automaton.h"
#include "engine/trace/stores.h"

#include <optional>

namespace espalier {

struct PushdownMove {
    NodeId node;
    RuleId rule;
};

/// A run, or the beginning of one. The moves of a branch come in order.
struct PushdownRun {
    StateId initial;
    std::vector<PushdownMove> moves;
};

/// Where one branch of a run stands.
struct PushdownConfiguration {
    NodeId node;
    StateId state;
    StoreId store;
    /// The node is a leaf that has been read.
    bool isRead = false;
};

/// The nodes at which the rule's targets go on, if its input fits the tree at `node`.
std::optional<std::vector<NodeId>> targetNodes(const PushdownAutomaton& automaton, RuleId rule, const Tree& tree,
                                               NodeId node);

/// The store that `term` makes in place of `replaced`, which is none for the first store.
StoreId makeStore(const PushdownAutomaton& automaton, TermView term, StoreId replaced, Stores& stores);

/// Works out the states and stores of a run, move by move. The tree must not share subtrees.
class PushdownPlayer {
public:
    /// The arguments must outlive the player.
    PushdownPlayer(const PushdownAutomaton& automaton, const Tree& tree, StateId initial, Stores& stores);

    /// The latest configuration at a node that the run has come to.
    const PushdownConfiguration& at(NodeId node) const { return configurations_[node]; }
    /// None if the store is empty.
    SymbolId topAt(NodeId node) const;
    std::vector<RuleId> rulesThatApply(NodeId node) const;
    bool acceptsAt(NodeId node) const;

    /// Makes a move that applies, and returns a configuration for each target of its rule.
    std::vector<PushdownConfiguration> play(PushdownMove move);

private:
    const PushdownAutomaton& automaton_;
    const Tree& tree_;
    Stores& stores_;
    IdVector<NodeId, PushdownConfiguration> configurations_;
};

} // namespace espalier
