#pragma once

#include "engine/finite/automaton.h"
#include "formats/document/object.h"

namespace espalier {

/// Whether the text starts with a Timbuk section or comment.
bool looksLikeTimbuk(std::string_view text);

/// Reads every automaton of a Timbuk file, as docs/formats.md describes. Stops at the first error.
ParsedDocument readTimbuk(std::string_view text);

/// The automaton must have plain rules (see `withPlainRules`). Names that Timbuk cannot express are quoted.
std::string writeTimbuk(std::string_view name, const FiniteAutomaton& automaton);

/// Whether a word starts a section in some letter case.
bool isTimbukKeyword(std::string_view word);

} // namespace espalier
