#pragma once

#include "engine/finite/constructions/construction.h"

namespace espalier {

/// A trimmed automaton without silent rules for the same language, in which states that simulate each other
/// downwards are one. q simulates p if for each rule of p it has one with the same symbol whose children
/// simulate that rule's. Polynomial: the states that simulate p shrink to what the subset construction gives for
/// each rule of p, until nothing changes. Reports a step a sweep, with the classes as groups, then one a state.
Construction reduce(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
