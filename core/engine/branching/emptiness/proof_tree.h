#pragma once

#include "engine/branching/emptiness/goals.h"
#include "engine/trees/tree.h"

namespace espalier::branching {

/// One use of a rule of the paper's proof system.
struct Inference {
    /// "BASE", "SWAP", "BRANCH", "COMPOSE" or "SUMMARIZE".
    std::string_view rule;
    Goal fact;
};

/// The first inference for the proof's first move, and whether COMPOSE then adds the runs that follow it.
std::pair<Inference, bool> firstInference(const Automaton& automaton, const Proofs& proofs, const Proof& proof);

/// The proof in the paper's rules, with the premises of a node as its children. Several uses of COMPOSE in a
/// row are one node. A fact is proved where it first occurs, and in a large proof the deeper parts are left out.
Tree proofTree(const Automaton& automaton, const Proofs& proofs, ProofId root, Budget& budget);

} // namespace espalier::branching
