#pragma once

#include "formats/text/lexer.h"

namespace espalier {

/// Reads the value of a pushdown automaton's `accept:` field: true for final state, false for empty store.
bool readsFinalState(Lexer& lexer);

} // namespace espalier
