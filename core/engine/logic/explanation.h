#pragma once

#include "engine/logic/solver.h"
#include "engine/trace/trace.h"

namespace espalier::logic {

/// Reports why some values of the free variables give the formula this truth value on the tree: the witness of each
/// ∃ that is true and each ∀ that is false, coloured on the tree, and what is then true. The solver can read the
/// tree, which shares no subtrees. It neither begins nor concludes. Returns the outermost witnesses, as in
/// "x = 0.1, X = ∅", or nothing.
Sentence explainValue(Solver& solver, const Tree& tree, bool value, Budget& budget, Observer& observer);

} // namespace espalier::logic
