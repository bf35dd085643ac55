#pragma once

#include "engine/base/natural.h"
#include "engine/base/size_limit.h"
#include "engine/finite/automaton.h"
#include "engine/trace/trace.h"

namespace espalier {

inline constexpr SizeLimit countedSizeLimit{1'000, translatable("sizes")};

/// The number of distinct accepted trees with 1, 2, ..., `largestSize` nodes. Runs would count a tree several
/// times, so it determinises first, which is exponential at worst; then O(m · largestSize²) multiplications for m
/// rules in product form of bounded arity. Reports a step a size, with the number as its counter.
std::vector<Natural> countTrees(const FiniteAutomaton& automaton, std::size_t largestSize, Budget& budget,
                                Observer* observer = nullptr);

/// Says how many trees these counts by size make in all.
Sentence totalPhrase(std::span<const Natural> counts);

} // namespace espalier
