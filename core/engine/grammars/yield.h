#pragma once

#include "engine/base/budget.h"
#include "engine/trace/trace.h"
#include "engine/trees/tree.h"

namespace espalier {

/// Taking a yield throws BudgetExceeded for a tree with more nodes than this, shared ones counted every time.
inline constexpr std::uint64_t largestYieldedTree = 10'000'000;

/// The leaves from left to right with blanks between, or "ε". A leaf `ε` adds nothing, and a hole adds "?".
/// Linear. Reports a step a leaf; when watched, the tree must not share subtrees.
Sentence yieldOf(const Tree& tree, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
