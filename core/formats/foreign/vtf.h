#pragma once

#include "engine/finite/automaton.h"
#include "formats/document/object.h"

namespace espalier {

/// Whether the first line that is not a comment opens a VTF section.
bool looksLikeVtf(std::string_view text);

/// Reads every `@NTA` section of a VATA text format file. Stops at the first error.
ParsedDocument readVtf(std::string_view text);

/// The automaton must have plain rules (see `withPlainRules`).
std::string writeVtf(std::string_view name, const FiniteAutomaton& automaton);

} // namespace espalier
