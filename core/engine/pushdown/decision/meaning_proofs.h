#pragma once

#include "engine/pushdown/decision/input.h"
#include "engine/pushdown/decision/solver.h"

#include <memory>

namespace espalier::pushdown {

/// Decides by StoreMeanings, and unfolds the reasons of its facts into a run or a witness.
std::unique_ptr<Solver> solveByMeanings(const Input& input, Budget& budget);

} // namespace espalier::pushdown
