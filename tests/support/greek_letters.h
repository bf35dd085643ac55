#pragma once

#include <string>
#include <string_view>

namespace espalier {

/// A pseudo-translation, in which any text that is left in English stands out.
inline std::string inGreekLetters(std::string_view english)
{
    constexpr std::string_view small = "αβψδεφγηιξκλμνοπϙρστθωςχυζ";
    constexpr std::string_view capital = "ΑΒΨΔΕΦΓΗΙΞΚΛΜΝΟΠϘΡΣΤΘΩϚΧΥΖ";
    std::string greek;
    for (const char letter : english) {
        if (letter >= 'a' && letter <= 'z' && (letter != 'n' || !greek.ends_with('%')))
            greek += small.substr(2 * static_cast<std::size_t>(letter - 'a'), 2);
        else if (letter >= 'A' && letter <= 'Z')
            greek += capital.substr(2 * static_cast<std::size_t>(letter - 'A'), 2);
        else
            greek += letter;
    }
    return greek;
}

} // namespace espalier
