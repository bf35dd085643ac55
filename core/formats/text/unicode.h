#pragma once

#include "formats/text/diagnostic.h"

#include <optional>

namespace espalier {

constexpr bool isAscii(char byte)
{
    return static_cast<unsigned char>(byte) < 0x80;
}

constexpr bool isContinuationByte(char byte)
{
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

constexpr bool isDigit(char byte)
{
    return byte >= '0' && byte <= '9';
}

constexpr bool isAsciiLetter(char byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

std::string asciiLower(std::string_view text);

/// The length in bytes of the blank that `text` starts with, or 0. No-break and other Unicode spaces
/// count; "\n" does not.
std::size_t blankLength(std::string_view text);

/// The length in bytes of the line break that `text` starts with, or 0: whatever `decodeText` turns into "\n".
std::size_t lineBreakLength(std::string_view text);

/// Normal form C, in which names are compared. Text that is not UTF-8 is returned as it is.
std::string normalised(std::string_view text);

struct DecodedText {
    /// UTF-8 with "\n" for every line break and no byte-order mark.
    std::string text;
    std::optional<Diagnostic> error;
    /// Says that the encoding had to be guessed.
    std::optional<Diagnostic> warning = {};
};

/// Reads UTF-8, UTF-16 and UTF-32. Text with no UTF-8 sequence in it is read as Windows-1252, with a warning, since
/// code pages cannot be told apart. A mixture is an error.
DecodedText decodeText(std::string bytes);

} // namespace espalier
