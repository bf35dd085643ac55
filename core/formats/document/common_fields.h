#pragma once

#include "formats/document/object.h"
#include "formats/text/lexer.h"

#include <array>

namespace espalier {

// The fields that a block of any kind may have, and that do not affect its language.

inline constexpr std::array<std::string_view, 6> commonFields{"about", "accepts", "rejects", "from", "note", "at"};

/// Coordinates are whole numbers no further than this from 0.
inline constexpr int largestCoordinate = 1'000'000;

void readCommonField(std::string_view field, Lexer& lexer, Block& block);

/// Reads `p, q)` after an opening bracket.
std::vector<Token> readStateTuple(Lexer& lexer);

// Whole statements, with the field's name.
std::string writeAbout(std::string_view about);
std::string writeTest(const TestCase& test);
std::string writeOrigin(const Origin& origin);
std::string writeNote(const Note& note);
std::string writePlacement(const Place& place, Point point);

/// "(p, q)".
std::string writeStateTuple(std::span<const std::string> states);

} // namespace espalier
