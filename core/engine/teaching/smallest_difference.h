#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/trees/tree.h"

#include <optional>

namespace espalier::teaching {

/// A tree with the fewest nodes that `left` accepts and `right` rejects, if there is any. It shares subtrees.
///
/// Knuth's generalisation of Dijkstra's algorithm on pairs of a state of `left` and the set of states of `right`.
/// A pair gives way only to one with a smaller set and no larger tree, so this explores more than
/// `decideInclusion`, whose counterexamples need not be smallest. Exponential at worst.
std::optional<Tree> smallestInDifference(const FiniteAutomaton& left, const FiniteAutomaton& right, Budget& budget);

} // namespace espalier::teaching
