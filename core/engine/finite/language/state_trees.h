#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/trees/tree.h"

namespace espalier {

/// A tree with the fewest nodes for each state that accepts any, by Knuth's generalisation of Dijkstra's
/// algorithm: O(m log m) for m rules of bounded arity. The automaton must have no `otherwise`, and outlive this.
class StateTrees {
public:
    StateTrees(const FiniteAutomaton& automaton, Budget& budget);

    bool has(StateId state) const { return bool(rules_[state]); }
    /// The number of nodes in the state's tree; saturates.
    std::uint64_t size(StateId state) const { return sizes_[state]; }
    /// The size of the smallest tree that has this rule at its root; 0 if there is none.
    std::uint64_t sizeWith(const Rule& rule) const;
    /// The root state with the smallest tree; none if the language is empty.
    StateId bestRoot() const;

    /// Adds the state's tree, with shared subtrees, and returns its root. `added` holds the nodes that `tree` has
    /// for states already; it starts empty.
    NodeId addTo(Tree& tree, StateId state, IdVector<StateId, NodeId>& added) const;
    Tree treeOf(StateId state) const;

private:
    const FiniteAutomaton* automaton_;
    IdVector<StateId, RuleId> rules_;
    IdVector<StateId, std::uint64_t> sizes_;
};

} // namespace espalier
