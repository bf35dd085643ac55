#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"

namespace espalier {

/// A state that an accepting run can have both at a node and strictly below it, so that the part between
/// can be repeated; none exactly when the language is finite. O(m log m) for m rules, plus
/// states × alphabet for `otherwise`.
StateId findPumpableState(const FiniteAutomaton& automaton, Budget& budget);

} // namespace espalier
