#pragma once

#include "formats/foreign/timbuk_scanner.h"

namespace espalier {

enum class TimbukSection : std::uint8_t { None, Ops, Automaton, States, FinalStates, Transitions, Skipped };

/// The section that `token` opens. Keywords are not reserved: one opens a section only if it starts its line or
/// has its usual letter case, and `next` does not make it a symbol.
TimbukSection sectionAt(const TimbukToken& token, const TimbukToken& next);

/// Whether `token` opens a section even where a lone name could stand. The keywords of skipped sections are
/// likely names, so they must both start their line and have their usual letter case.
bool endsNameList(const TimbukToken& token, const TimbukToken& next);

/// The offset past the `#` lines that some tools put first. Later on, `#` is an ordinary name.
std::size_t afterTimbukHeading(std::string_view text);

} // namespace espalier
