#pragma once

#include "engine/branching/runs/push_record.h"
#include "engine/trace/trace.h"
#include "engine/trees/position.h"

namespace espalier::branching {

/// Carries out one run move by move, from the top down and from left to right, and reports each move with its
/// stack, arcs and tallies. It checks every move itself. The tree must not share subtrees.
class RunPlayer {
public:
    /// Begins the trace.
    RunPlayer(const Automaton& automaton, const Tree& tree, Sentence introduction, Budget& budget, Observer& observer);

    void start(StateId state);
    /// Whether some branch is still to be read, and nothing has failed.
    bool isGoing() const { return !branches_.empty() && !hasFailed(); }
    bool hasFailed() const { return !failure_.isEmpty(); }

    // These speak of the leftmost branch that is still to be read.
    NodeId node() const { return branches_.back().node; }
    StateId state() const { return branches_.back().state; }
    /// Whether the rule fits the state, the node and the top of the stack. A pop may still break a constraint.
    bool applies(RuleId id) const;
    /// Whether it is at a leaf in a final state with an empty stack.
    bool mayEnd() const;
    void apply(RuleId id);
    /// Ends the branch, or fails with the reason why it may not end here.
    void end();

    /// Where and why the run has failed, as a clause that starts "the push at …" or "it is stuck at …".
    const Sentence& failure() const { return failure_; }
    /// The last step, with what has failed or else with all the pushes of a small run.
    Step conclusion(Sentence caption) const;
    std::size_t stepCount() const { return stepCount_; }
    std::string place() const { return ancestry_.describe(node()); }

private:
    using FrameId = Id<struct FrameTag>;
    struct Frame {
        PushRecord push;
        FrameId below;
        StoreId stack;
        /// The branches with it on top, and the frames just above it that still have some.
        std::size_t users = 1;
    };
    struct Branch {
        NodeId node;
        StateId state;
        FrameId top;
    };

    void fork(const Transition& rule, Step& step);
    void push(const Transition& rule, Step& step);
    /// Returns how the push stands afterwards.
    Overlay::Tone pop(RuleId id, Step& step);
    Sentence whyStuck() const;
    Sentence pushPhrase(FrameId frame) const;
    Fact factOf(const Branch& branch) const;
    std::shared_ptr<const Overlay> overlayAround(FrameId frame, Overlay::Tone tone) const;
    void report(Step step, FrameId top, FrameId shown, Overlay::Tone tone);

    const Automaton& automaton_;
    const Tree& tree_;
    Ancestry ancestry_;
    Tallies tallies_;
    Budget& budget_;
    Observer& observer_;
    StoreId emptyStack_;
    /// The leftmost is last.
    std::vector<Branch> branches_;
    IdVector<FrameId, Frame> frames_;
    Sentence failure_;
    NodeId failedNode_;
    FrameId failedFrame_;
    std::size_t stepCount_ = 0;
};

} // namespace espalier::branching
