#pragma once

#include "engine/logic/solver.h"
#include "engine/trace/trace.h"

namespace espalier::logic {

struct ShownSubformula {
    Subformula at;
    /// The step that is about it.
    std::size_t step = 0;
    /// None if it is too large to show.
    std::optional<FiniteAutomaton> automaton;
};

/// Reports a step for each subformula as it is written, innermost first, with the size of its minimal automaton.
/// Of a long formula only the outer ones are reported. It does not conclude.
std::vector<ShownSubformula> traceSubformulas(Solver& solver, Budget& budget, Observer& observer);

} // namespace espalier::logic
