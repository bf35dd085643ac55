#pragma once

#include "engine/pushdown/decision/input.h"
#include "engine/pushdown/decision/solver.h"

#include <memory>

namespace espalier::pushdown {

/// For an input that does not fork. Finds, for each state, subtree and top symbol that a run meets, where the
/// run can be once that symbol is popped. Cubic in the input at worst, and linear for a deterministic automaton
/// with a word as its store.
std::unique_ptr<Solver> summariseWords(const Input& input, Budget& budget);

} // namespace espalier::pushdown
