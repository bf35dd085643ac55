#pragma once

#include <QString>

namespace espalier {

/// With a point whatever the locale, and without an exponent or trailing zeros.
inline QString shortDecimal(qreal value, int places = 2)
{
    QString text = QString::number(value, 'f', places);
    while (text.contains('.') && (text.endsWith('0') || text.endsWith('.')))
        text.chop(1);
    return text == "-0" ? "0" : text;
}

} // namespace espalier
