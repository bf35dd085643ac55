#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/trace/trace.h"
#include "engine/trees/tree.h"
#include "engine/walking/walking_automaton.h"

namespace espalier {

/// Both functions below are exponential, and throw BudgetExceeded past either limit.
inline constexpr std::size_t mostBehaviours = 100'000;
/// The states named in all the rules and behaviours together.
inline constexpr std::size_t largestWalkingTranslation = 10'000'000;

struct WalkingTranslation {
    FiniteAutomaton automaton;
    /// For each state, the walking states in which the head enters or leaves its subtrees.
    IdVector<StateId, std::vector<StateId>> sources;
};

/// An equivalent bottom-up automaton (Wu). A state is a place and a behaviour that some subtree has there; the
/// automaton guesses the place. Only the accepting behaviour at the root gets a state, the final one.
/// Reports a step for each new state, with a small subtree that has it, and for each further rule.
WalkingTranslation automatonOfWalker(const WalkingAutomaton& walker, Budget& budget, Observer* observer = nullptr);

/// An accepted tree, which may share subtrees and need not be the smallest; none if the language is empty.
/// The same search, but it skips behaviours that an earlier one covers and stops at the first accepted tree.
std::optional<Tree> findWalkerWitness(const WalkingAutomaton& walker, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
