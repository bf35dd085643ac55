#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/trace/trace.h"
#include "engine/trees/tree.h"

namespace espalier {

/// A random tree has at most this many nodes more than a smallest accepted one.
inline constexpr std::uint64_t mostSpareNodes = 24;

/// Up to `count` distinct accepted trees, the same for a seed on every platform. Each is grown from the root by
/// random rules that fit a random size, so the trees are varied but not uniformly distributed. There are fewer if
/// draws keep repeating. Polynomial. Reports a step a tree, with an accepting run.
std::vector<Tree> randomTrees(const FiniteAutomaton& automaton, std::size_t count, std::uint64_t seed, Budget& budget,
                              Observer* observer = nullptr);

/// Says how many trees were drawn.
Sentence drawnPhrase(std::size_t drawn, std::size_t wanted);

} // namespace espalier
