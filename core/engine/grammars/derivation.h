#pragma once

#include "engine/base/budget.h"
#include "engine/grammars/grammar.h"
#include "engine/trace/trace.h"
#include "engine/trees/tree.h"

namespace espalier {

struct Derivation {
    bool exists = false;
    /// The verdict, with the reason if there is no derivation.
    Sentence summary;
};

/// Whether a regular grammar derives `tree`, from a run of its automaton; linear in the tree. Reports a leftmost
/// derivation, a sentential form a step. If there is none, it reports which nonterminals derive each subtree.
/// When watched, the tree must not share subtrees.
Derivation deriveTree(const Grammar& grammar, const Tree& tree, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
