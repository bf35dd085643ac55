#pragma once

#include "formats/document/object.h"

namespace espalier {

// The formats of the Confluence Competition: `(VAR x) (RULES f(a) -> b) (COMMENT …)`, and ARI, which is
// `(format TRS) (fun f 1) (fun a 0) (rule (f a) a)`.

bool looksLikeTrs(std::string_view text);

/// Gives one rewriting block, called R. A rule with a variable is an error that names it, and so is whatever else
/// would change what the rules mean: conditions, relative rules, theories and strategies.
ParsedDocument readTrs(std::string_view text);

} // namespace espalier
