#pragma once

#include "engine/base/budget.h"
#include "engine/trace/trace.h"
#include "engine/trees/tree.h"
#include "engine/walking/walking_automaton.h"

namespace espalier {

// Both take O(nodes × rules) and a tree that does not share subtrees. Each step moves the head: it produces
// the new state at its node, retracts the previous one, and counts the head's depth.

struct WalkVerdict {
    bool holds = false;
    Sentence summary;
};

/// Whether the tree is accepted. Reports an accepting walk, or else all walks until they are stuck or loop.
WalkVerdict walkOnTree(const WalkingAutomaton& automaton, const Tree& tree, Budget& budget,
                       Observer* observer = nullptr);

/// Whether some walk can go on for ever. Reports that walk once round its loop, or else all walks.
WalkVerdict findEndlessWalk(const WalkingAutomaton& automaton, const Tree& tree, Budget& budget,
                            Observer* observer = nullptr);

} // namespace espalier
