#pragma once

#include <QString>
#include <string>
#include <string_view>

namespace espalier {

inline QString toQt(std::string_view text)
{
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// A name as a user typed it into a field of its own: trimmed, normalised, with TeX commands expanded.
std::string typedName(const QString& text);

/// The text with its first letter in upper case.
QString capitalised(std::string_view text);

/// Orders "q2" before "q10".
bool naturalLess(std::string_view left, std::string_view right);

/// A `translatable` text, such as a title from the table of kinds, in the user's language.
QString translated(std::string_view text);

} // namespace espalier
