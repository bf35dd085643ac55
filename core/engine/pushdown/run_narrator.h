#pragma once

#include "engine/pushdown/pushdown_run.h"
#include "engine/trace/trace.h"
#include "engine/trees/position.h"

namespace espalier::pushdown {

/// Plays a run, and words its steps. A branch's store is shown at the node where the branch stands.
class RunNarrator {
public:
    /// The arguments must outlive the narrator, and the tree must not share subtrees.
    RunNarrator(const PushdownAutomaton& automaton, const Tree& tree, StateId initial, Stores& stores);

    static Chart chart(const PushdownAutomaton& automaton);
    const PushdownPlayer& player() const { return player_; }
    std::string describe(NodeId node) const { return ancestry_.describe(node); }

    Step startStep() const;
    Step play(PushdownMove move);
    Step acceptanceStep() const;
    /// A step without a caption that points at the branch at `node`, and one that strikes it out.
    Step pointAt(NodeId node) const;
    Step failAt(NodeId node) const;
    /// Why the branch at `node` goes nowhere, as a clause. It does not accept as it stands.
    Sentence obstacleAt(NodeId node) const;

private:
    Sentence storeOf(const PushdownConfiguration& configuration) const;
    Sentence withOutcome(const Sentence& move, NodeId node) const;

    const PushdownAutomaton& automaton_;
    const Tree& tree_;
    Stores& stores_;
    Ancestry ancestry_;
    PushdownPlayer player_;
};

} // namespace espalier::pushdown
