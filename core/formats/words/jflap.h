#pragma once

#include "formats/document/object.h"

namespace espalier::words {

class AutomatonBlock;

/// Whether the text is XML. Reading says so if it is not JFLAP's.
bool looksLikeJflap(std::string_view text);

/// Reads a .jff file of the type fa, pda, grammar or re, with the meaning that JFLAP 7.1 gives it. The result has
/// one entry or an error, and no text.
ParsedDocument readJflap(std::string_view text);

/// A .jff file of the type fa or pda with the same language, positions and notes.
std::string writeJflap(const AutomatonBlock& block);

/// JFLAP's files do not say how a pushdown automaton accepts, so a note with this text does.
inline constexpr std::string_view emptyStackNote = "Accept by empty stack"; // untranslated

} // namespace espalier::words
