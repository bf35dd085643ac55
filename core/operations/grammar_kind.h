#pragma once

#include "engine/grammars/grammar.h"
#include "operations/operation.h"

namespace espalier {

/// The entry for tree grammars or word grammars in the table of kinds.
Kind grammarKind(Notation notation);

/// Derivations, the two fixpoints and the constructions on grammars.
std::vector<Operation> grammarOperations(Notation notation);

/// The object must be a grammar.
const Grammar& grammarOf(const Object& object);

} // namespace espalier
