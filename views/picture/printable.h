#pragma once

#include <QString>
#include <string_view>

namespace espalier {

/// The text on one line, and without the control characters that XML and TeX cannot hold.
inline QString printableText(std::string_view utf8)
{
    QString text = QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
    for (QChar& character : text) {
        if (character.category() == QChar::Other_Control || character.isNonCharacter())
            character = character.isSpace() ? QChar::Space : QChar::ReplacementCharacter;
    }
    return text;
}

} // namespace espalier
