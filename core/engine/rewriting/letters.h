#pragma once

#include "engine/trees/alphabet.h"

#include <span>

namespace espalier::rewriting {

/// A symbol of an overlap of several terms: for each track its symbol, or none where that term has no node.
using Letter = std::vector<SymbolId>;

/// Automata tell symbols apart by name, so a letter's name is its ids. It is not for reading.
std::string letterName(std::span<const SymbolId> letter);
/// The letters that these symbols are named after.
IdVector<SymbolId, Letter> lettersOf(const Alphabet& alphabet);

} // namespace espalier::rewriting
