#pragma once

#include "formats/finite/finite_block.h"

namespace espalier {

std::string writeRule(const NamedRule& rule, Direction direction);

/// The block in the document format, with its tests, notes and positions, and no final line break.
std::string writeFiniteBlock(std::string_view name, const FiniteBlock& block);

} // namespace espalier
