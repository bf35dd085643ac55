#pragma once

#include "engine/finite/constructions/construction.h"

namespace espalier {

/// Both automata side by side, in the direction of the first. A name that both have gets a prime in the second.
/// Linear, once `otherwise` is spelt out. Reports a step a state.
Construction unite(const FiniteAutomaton& subject, const FiniteAutomaton& other, Budget& budget,
                   Observer* observer = nullptr);

} // namespace espalier
