#pragma once

#include "operations/operation.h"

namespace espalier::teaching {

/// Searches of small trees that stand in for inclusion, equivalence, universality and disjointness. They take
/// only operands for which nothing decides the question, and say `yes` only with a proof.
std::vector<Operation> searchOperations();

/// "Is no tree accepted by both?", for the pairs that can be intersected.
Operation disjointnessOperation();

/// How long a search that nobody watches goes on, for the whole program.
void setSearchSeconds(double seconds);

} // namespace espalier::teaching
