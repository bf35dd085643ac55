#pragma once

#include "engine/expressions/equations.h"
#include "engine/finite/automaton.h"

namespace espalier {

/// The port of a state has the state's number.
inline PortId portOf(StateId state)
{
    return PortId(state.index());
}

/// An automaton as a system of equations, whose least solution gives each state the trees that it accepts.
struct StateEquations {
    /// Empty for the states that no accepting run has.
    IdVector<StateId, RightSide> sides;
    /// The rules that went into each side.
    IdVector<StateId, std::vector<RuleId>> rules;
    /// The language: the ports of the root states.
    RightSide goal;
};

/// Rules that differ in one child only are merged, as in f(p, q | r). The automaton has no `otherwise`.
StateEquations equationsOf(const FiniteAutomaton& automaton, EquationAlgebra& algebra, Budget& budget);

} // namespace espalier
