#include "views/figures/tex/tex_glyphs.h"

#include "views/figures/writers/decimals.h"
#include "views/picture/typeset.h"

#include <QPainterPath>
#include <QTextLayout>

namespace espalier {
namespace {

constexpr int pixelsPerEm = 100;

QString pointOf(const QPainterPath::Element& element)
{
    return '(' + shortDecimal(element.x, 1) + ',' + shortDecimal(-element.y, 1) + ')';
}

QString tikzPath(const QPainterPath& path)
{
    constexpr int pointsPerLine = 8;
    QString text;
    int controlsLeft = 0;
    for (int index = 0; index < path.elementCount(); ++index) {
        const QPainterPath::Element element = path.elementAt(index);
        controlsLeft = element.isCurveTo() ? 2 : controlsLeft - 1;
        text += index % pointsPerLine == 0 ? "\n  " : " ";
        text += element.isMoveTo()    ? ""
                : element.isLineTo()  ? "-- "
                : element.isCurveTo() ? ".. controls "
                : controlsLeft == 1   ? "and "
                                      : ".. ";
        text += pointOf(element);
    }
    return text;
}

/// A, B, …, Z, BA, …: macro names cannot hold digits.
QString lettersFor(std::size_t number)
{
    QString letters(QChar(static_cast<int>('A' + number % 26)));
    for (number /= 26; number > 0; number /= 26)
        letters.prepend(QChar(static_cast<int>('A' + number % 26)));
    return letters;
}

QString codesOf(const QString& text)
{
    QString codes;
    for (const uint character : text.toUcs4())
        codes += "[U+" + QString::number(character, 16).toUpper().rightJustified(4, '0') + ']';
    return "\\textrm{" + codes + '}';
}

} // namespace

QString TexGlyphs::draw(const QString& text, bool isItalic)
{
    QString& macro = macros_[{text, isItalic}];
    if (!macro.isEmpty())
        return macro;
    QFont font(figureFontFamily);
    font.setStyleHint(QFont::Serif);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setPixelSize(pixelsPerEm);
    font.setItalic(isItalic);
    QTextLayout layout(text, font);
    layout.beginLayout();
    const QTextLine line = layout.createLine();
    layout.endLayout();
    const qreal width = line.horizontalAdvance();
    if (std::ranges::any_of(layout.glyphRuns(), [](const QGlyphRun& run) { return run.glyphIndexes().contains(0); }))
        return macro = codesOf(text);

    QPainterPath path;
    path.addText(0, 0, font, text);
    const QString name = "\\glyphs" + lettersFor(macros_.size() - 1);
    definitions_ +=
        "% " + text + "\n\\def" + name +
        "{\\tikz[baseline=0pt, x=0.01em, y=0.01em, sharp corners, -]{\\useasboundingbox (0,-20) rectangle (" +
        shortDecimal(width, 1) + ",70); \\fill" + tikzPath(path) + ";}}%\n";
    return macro = "\\textrm{" + name + '}';
}

} // namespace espalier
