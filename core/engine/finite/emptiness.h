#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/trace/trace.h"

namespace espalier {

/// The fixpoint E0 ⊆ E1 ⊆ ..., where Ei holds the states that accept some tree of height at most i.
struct InhabitedStates {
    static constexpr std::uint32_t never = UINT32_MAX;

    /// For each state the first i with the state in Ei, or `never`.
    IdVector<StateId, std::uint32_t> round;
    /// A root state of the earliest round; none exactly when the language is empty.
    StateId rootState;

    bool contains(StateId state) const { return round[state] != never; }
};

/// Viswanathan's theorem 19 in linear time: each rule counts its children that are still missing.
/// `otherwise` adds one pass over the alphabet for each round until it fires. Reports a step a round.
InhabitedStates findInhabitedStates(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
