#include "views/editors/highlighter.h"

#include "views/picture/ink.h"

#include <QRegularExpression>

namespace espalier {

void Highlighter::highlightBlock(const QString& line)
{
    constexpr qsizetype longestColoured = 2000;
    static const QRegularExpression head(
        R"(^\s*(?:(espalier)\s+\d|([a-z-]+)\s+(?:"(?:[^"\\]|\\.)*"|[^\s="]+)\s*(?:\{|=(?!>))|([A-Za-z]+\s*:)))");
    static const QRegularExpression token(R"((#.*)|("(?:[^"\\]|\\.)*"?)|->|=>|→|⇒|\|)");
    if (line.size() > longestColoured)
        return;
    const auto colour = [this](qsizetype start, qsizetype length, const QColor& ink,
                               QFont::Weight weight = QFont::Normal) {
        QTextCharFormat format;
        format.setForeground(ink);
        format.setFontWeight(weight);
        setFormat(static_cast<int>(start), static_cast<int>(length), format);
    };

    const QRegularExpressionMatch start = head.match(line);
    if (start.capturedView(3) == u"at:" || start.capturedView(3) == u"from:") {
        colour(0, line.size(), ink_->quiet);
        return;
    }
    if (const int part = start.lastCapturedIndex(); part > 0)
        colour(start.capturedStart(part), start.capturedLength(part), ink_->used.line,
               part == 3 ? QFont::Normal : QFont::Bold);
    for (const QRegularExpressionMatch& match : token.globalMatch(line))
        colour(match.capturedStart(), match.capturedLength(),
               match.hasCaptured(1)   ? ink_->quiet
               : match.hasCaptured(2) ? ink_->offered.line
                                      : ink_->produced.line);
}

} // namespace espalier
