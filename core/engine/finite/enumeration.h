#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/trees/tree.h"

namespace espalier {

/// Up to `count` distinct accepted trees with the fewest nodes, smallest first. They share subtrees.
/// Trees of 2^64 nodes or more count as equally large.
///
/// Knuth's generalisation of Dijkstra's algorithm, keeping the `count` best trees of each state:
/// O(count · m · log m) for m rules of bounded arity. `otherwise` is never spelt out.
std::vector<Tree> smallestTrees(const FiniteAutomaton& automaton, std::size_t count, Budget& budget);

} // namespace espalier
