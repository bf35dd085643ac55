#pragma once

#include "engine/base/budget.h"
#include "engine/base/sequence_table.h"
#include "engine/branching/branching_automaton.h"
#include "engine/branching/membership/pair_table.h"
#include "engine/trees/tree.h"

namespace espalier::branching {

using ThreadId = Id<struct ThreadTag>;

/// A thread is a state at a subtree of the input, where equal subtrees count as one. A thread that could not
/// accept even if pushes and pops were swaps is none.
class Threads {
public:
    Threads(const Automaton& automaton, const Tree& tree, Budget& budget);

    ThreadId at(StateId state, NodeId node) { return intern(state, shapeOfNode_[node]); }
    /// The threads of the initial states at the root.
    std::vector<ThreadId> starts();

    StateId state(ThreadId thread) const { return threads_[thread].first; }
    /// Whether it is a final state at a leaf.
    bool mayEnd(ThreadId thread) const;
    /// Where one of its rules leads; for a branch that is the left child. None if a branch reads another symbol,
    /// or if either of its threads is none.
    ThreadId after(ThreadId thread, const Transition& rule);
    /// The right child, for a branch that has a left one.
    ThreadId rightAfter(ThreadId thread, const Transition& rule);

    const Automaton& automaton() const { return automaton_; }
    const Tree& tree() const { return tree_; }

private:
    using ShapeId = Id<struct ShapeTag>;
    using SetId = Id<struct SetTag>;
    struct Shape {
        SymbolId symbol;
        ShapeId left;
        ShapeId right;
        /// The states whose threads are not none.
        SetId hopeful;
    };

    void findShapes(Budget& budget);
    bool isHopeful(StateId state, ShapeId shape) const;
    ThreadId intern(StateId state, ShapeId shape);

    const Automaton& automaton_;
    const Tree& tree_;
    IdVector<NodeId, ShapeId> shapeOfNode_;
    IdVector<ShapeId, Shape> shapes_;
    SequenceTable<SetId, StateId> sets_;
    PairTable<ThreadId, StateId, ShapeId> threads_;
};

} // namespace espalier::branching
