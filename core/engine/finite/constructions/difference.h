#pragma once

#include "engine/finite/constructions/construction.h"

namespace espalier {

/// A bottom-up automaton for the trees that `subject` accepts and `other` rejects. Its states pair a state of
/// `subject` with a subset of `other`, which is determinised only as far as the trees of `subject` lead.
/// Exponential in `other` at worst. Large operands are reduced first. Reports a step a pair.
Construction subtract(const FiniteAutomaton& subject, const FiniteAutomaton& other, Budget& budget,
                      Observer* observer = nullptr);

} // namespace espalier
