#pragma once

#include "engine/memory/emptiness/memory_saturation.h"
#include "engine/trees/tree.h"

namespace espalier {

/// A tree on which some run reaches the inhabited `state`, rebuilt from the reasons of the clauses. It shares
/// subtrees. Nothing if it would have millions of nodes even so, as a few rules can force.
std::optional<Tree> memoryWitness(MemorySaturation& saturation, StateId state, Budget& budget);

} // namespace espalier
