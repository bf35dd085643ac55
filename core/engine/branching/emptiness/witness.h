#pragma once

#include "engine/branching/emptiness/goals.h"
#include "engine/trees/tree.h"

namespace espalier::branching {

/// The tree on which the run of a proved fact takes place. It shares equal subtrees.
Tree witnessOf(const Automaton& automaton, const Proofs& proofs, ProofId proof, Budget& budget);

} // namespace espalier::branching
