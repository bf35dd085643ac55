#include "model/qt_text.h"

#include "formats/text/names.h"
#include "formats/text/unicode.h"

#include <algorithm>

#include <QCoreApplication>

namespace espalier {

QString translated(std::string_view text)
{
    return toQt(i18n(text));
}

std::string typedName(const QString& text)
{
    return normalised(expandTexCommands(text.simplified().toStdString()));
}

QString capitalised(std::string_view text)
{
    const QString whole = toQt(text);
    return whole.left(1).toUpper() + whole.mid(1);
}

bool naturalLess(std::string_view left, std::string_view right)
{
    const auto takePiece = [](std::string_view& text) {
        const auto digits = static_cast<std::size_t>(std::ranges::find_if_not(text, isDigit) - text.begin());
        const std::string_view piece = text.substr(0, std::max<std::size_t>(digits, 1));
        text.remove_prefix(piece.size());
        return piece;
    };
    while (!left.empty() && !right.empty()) {
        const std::string_view a = takePiece(left);
        const std::string_view b = takePiece(right);
        if (a != b)
            return isDigit(a[0]) && isDigit(b[0]) && a.size() != b.size() ? a.size() < b.size() : a < b;
    }
    return left.size() < right.size();
}

} // namespace espalier
