#pragma once

#include "engine/memory/constructions/memory_signature.h"
#include "engine/memory/emptiness/memory_emptiness.h"

namespace espalier {

// Each looks for a counterexample, in the product of one automaton with the complement of the other. Only the part of
// the complement that the product needs is made, and the search stops early when it has a tree. It reports a step
// for each state of the product. The operands must be closed, and their signature must have no clash.

/// A tree that `subject` accepts and `other` rejects.
MemoryFinding findMemoryExcess(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                               Observer* observer = nullptr);
/// A tree that exactly one accepts.
MemoryFinding findMemoryDisagreement(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                                     Observer* observer = nullptr);
/// A tree over the alphabet that `subject` rejects.
MemoryFinding findMemoryRejection(const MemoryOperand& subject, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
