#pragma once

#include "operations/operation.h"

namespace espalier {

/// The entry for tree-walking automata in the table of kinds.
Kind walkingKind();

} // namespace espalier
