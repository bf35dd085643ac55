#pragma once

#include <cstdint>

namespace espalier {

/// How plain LaTeX, with no package and only its standard fonts, sets a character.
struct TexSymbol {
    enum class Mode : std::uint8_t {
        /// Works in text and in mathematics.
        Either,
        Text,
        Math,
        /// Mathematics that TeX puts space around.
        Operator,
    };

    const char* command = "";
    Mode mode = Mode::Math;
};

/// Null for ASCII letters, digits and the blank, and for what LaTeX has no command for.
const TexSymbol* findTexSymbol(char32_t character);
/// The command for a combining accent, such as `\'`, or null.
const char* findTexAccent(char32_t mark);

} // namespace espalier
