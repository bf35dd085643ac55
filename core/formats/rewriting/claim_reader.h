#pragma once

#include "engine/rewriting/first_order.h"

namespace espalier {

/// Reads a sentence about a rewriting system with this alphabet: connectives and quantifiers over the atoms
/// `step(t, u)`, `steps(t, u)`, `parallel(t, u)`, `t = u` and `t != u`. Throws SyntaxError.
rewriting::Claim readClaim(std::string_view text, const Alphabet& alphabet);

} // namespace espalier
