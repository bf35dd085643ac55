#pragma once

#include "operations/operation.h"

namespace espalier {

/// The entry for regular tree expressions in the table of kinds.
Kind expressionKind();

} // namespace espalier
