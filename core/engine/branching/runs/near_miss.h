#pragma once

#include "engine/branching/membership/item_search.h"

namespace espalier::branching {

/// A run that shows why a tree is rejected. If there is one that only breaks constraints, it is that, with as
/// few and as mild breaches as a short search finds. Otherwise it stops at a node where it is stuck.
/// The automaton must have an initial state, and the tree must not share subtrees.
Run findNearMiss(const Automaton& automaton, const Tree& tree, Budget& budget);

} // namespace espalier::branching
