#pragma once

#include "engine/base/budget.h"
#include "engine/base/sequence_table.h"
#include "engine/finite/rule_index.h"
#include "engine/trees/tree.h"

namespace espalier {

/// For each node of a tree, the states that accept its subtree: the subset construction, done only for
/// the tuples that the tree has and once for each. It decides membership in both directions, and every
/// kind of run is read off it. Linear in the tree; shared subtrees are visited once.
///
/// The index and the tree must outlive it. A hole, or a symbol outside the alphabet, has no states.
class Labelling {
public:
    /// What applies at a node, given the states of its children.
    struct Firing {
        std::vector<RuleId> rules;
        bool otherwise = false;
    };

    Labelling(const RuleIndex& index, const Tree& tree, Budget& budget);

    const RuleIndex& index() const { return *index_; }
    const FiniteAutomaton& automaton() const { return index_->automaton(); }
    const Tree& tree() const { return *tree_; }

    StateSet statesAt(NodeId node) const { return sets_[setAt_[node]]; }
    std::vector<StateSet> statesBelow(NodeId node) const;
    /// The node's symbol in the automaton's alphabet, or none.
    SymbolId symbolAt(NodeId node) const { return tree_->isHole(node) ? SymbolId() : symbols_[tree_->symbol(node)]; }
    Firing firingAt(NodeId node) const;
    /// The states that a firing gives before any silent rule, perhaps with repeats.
    std::vector<StateId> parentsOf(const Firing& firing) const;

    /// A root state that the root has, or none if the tree is rejected.
    StateId acceptingState() const;

private:
    using SetId = Id<struct SetTag>;

    const RuleIndex* index_;
    const Tree* tree_;
    IdVector<SymbolId, SymbolId> symbols_;
    SequenceTable<SetId, StateId> sets_;
    IdVector<NodeId, SetId> setAt_;
};

} // namespace espalier
