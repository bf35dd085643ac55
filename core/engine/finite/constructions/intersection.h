#pragma once

#include "engine/finite/constructions/construction.h"

namespace espalier {

/// The product automaton, in the direction of the first operand, with only the pairs that some accepting run has.
/// It goes up to find the pairs that share a tree, then down from the root pairs: O(m · m′) for m and m′ rules
/// of bounded arity, once `otherwise` is spelt out. Large operands are reduced first. Reports a step a pair.
Construction intersect(const FiniteAutomaton& subject, const FiniteAutomaton& other, Budget& budget,
                       Observer* observer = nullptr);

} // namespace espalier
