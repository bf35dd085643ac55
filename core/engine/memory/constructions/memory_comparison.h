#pragma once

#include "engine/memory/constructions/memory_signature.h"
#include "engine/memory/emptiness/memory_emptiness.h"

namespace espalier {

// Each looks for a counterexample with MemoryAntichains. If shape tests spoil the tree found, it saturates the product
// of one automaton with the complement of the other, which is made only as far as it is needed. It reports a step for
// each pair of a state and a set. The operands must be closed, and their signature must have no clash.

/// A tree that `subject` accepts and `other` rejects.
MemoryFinding findMemoryExcess(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                               Observer* observer = nullptr);
/// A tree that exactly one accepts.
MemoryFinding findMemoryDisagreement(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                                     Observer* observer = nullptr);
/// A tree over the alphabet that `subject` rejects.
MemoryFinding findMemoryRejection(const MemoryOperand& subject, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
