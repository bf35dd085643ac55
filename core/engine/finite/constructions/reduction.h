#pragma once

#include "engine/finite/constructions/construction.h"

namespace espalier {

/// A trimmed automaton without silent rules for the same language, in which states that simulate each other are
/// one; see Simulation. A root state that another simulates goes, and so does a rule whose children are simulated
/// by those of another with its parent and symbol. Polynomial. Reports the sweeps, then a step a state.
Construction reduce(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

/// The same, for use in other constructions: it always has sources, and reports only the sweeps.
Construction reduceWithSources(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
