#pragma once

#include "engine/branching/membership/tallies.h"
#include "engine/trace/overlay.h"

namespace espalier::branching {

/// One push of a run, with the matching pops so far.
struct PushRecord {
    struct Pop {
        NodeId node;
        StateId reached;
    };

    NodeId node;
    EntryId entry;
    /// From left to right.
    std::vector<Pop> pops = {};
    std::map<StateId, std::size_t> counts = {};
    /// None before the first pop, and once the constraint cannot be met.
    TallyId tally = {};
};

/// "one: 2 of exactly 2", "two: 3, any number" or "x: 1, none allowed". The entry must be a count constraint.
Sentence tallyPhrase(const Automaton& automaton, const PushRecord& push, StateId state);

/// What is wrong with the pops of a push that has failed, as a clause. If `isComplete`, no more are to come.
Sentence faultPhrase(const Automaton& automaton, const PushRecord& push, bool isComplete);

/// Adds the arcs from the push to its pops and, beside the push, its tallies. `tone` says how the push stands.
void drawPush(const Automaton& automaton, const PushRecord& push, Overlay::Tone tone, Overlay& overlay);

} // namespace espalier::branching
