#pragma once

#include "engine/finite/automaton.h"
#include "operations/operation.h"

namespace espalier {

/// The entry for bottom-up or top-down finite automata in the table of kinds.
Kind finiteKind(Direction direction);

/// The runs on a tree, and what else concerns the automaton and not just its language.
std::vector<Operation> finiteOperations();

/// The object must be a finite automaton.
const FiniteAutomaton& automatonOf(const Object& object);

} // namespace espalier
