#pragma once

#include "engine/trees/position.h"
#include "engine/walking/walking_automaton.h"
#include "tests/reference/grammars.h"

namespace espalier::reference {

using Configuration = std::pair<Position, StateId>;

/// Where a rule leads from a configuration, straight from the definition; none if it does not apply.
std::optional<Configuration> successor(const WalkingRule& rule, const Tree& tree, const Configuration& from);

/// The tree must be over the automaton's alphabet.
bool accepts(const WalkingAutomaton& automaton, const Tree& tree);
/// Whether some walk makes more moves than there are configurations, without meeting a final state.
bool canLoop(const WalkingAutomaton& automaton, const Tree& tree);

/// Up to four states over the small alphabet. Rules may move off the tree, and there may be no initial state.
WalkingAutomaton randomWalker(std::mt19937& random);

} // namespace espalier::reference
