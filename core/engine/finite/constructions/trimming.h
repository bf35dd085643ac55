#pragma once

#include "engine/finite/constructions/construction.h"

namespace espalier {

/// Keeps the states that some accepting run has, and the rules between them. Linear, unless `otherwise` must
/// be spelt out: it would take over the tuples of the rules that go. Reports the states that accept no tree,
/// those that lead to no root state, and then a step for each state that stays.
Construction trim(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

/// For each state, whether some accepting run has it. The automaton must have no `otherwise`. Linear.
IdVector<StateId, bool> usefulStates(const FiniteAutomaton& automaton, Budget& budget);

} // namespace espalier
