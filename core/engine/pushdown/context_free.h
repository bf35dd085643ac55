#pragma once

#include "engine/grammars/derivation.h"
#include "engine/pushdown/emptiness_steps.h"

namespace espalier {

// Questions about any tree grammar, with outside-in derivations.

/// A one-state automaton with the grammar's language, whose first rules are the grammar's under their ids. Each
/// reads the terminals at the top of its right side at once, so it decides faster than that of theorem 2.
PushdownAutomaton recogniserOf(const Grammar& grammar);

/// Reports a derivation of the tree, a sentential form a step, or else one that matches the most of it. When
/// watched, the tree must not share subtrees.
Derivation deriveOutsideIn(const Grammar& grammar, const Tree& tree, Budget& budget, Observer* observer = nullptr);

/// Reports which terms derive some tree.
ExplainedEmptiness explainEmptiness(const Grammar& grammar, Budget& budget, Observer* observer = nullptr);

/// Whether a term without parameters derives some tree.
bool derivesSomeTree(const Grammar& grammar, TermView term, Budget& budget);

} // namespace espalier
