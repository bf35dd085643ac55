#include "views/picture/typeset.h"

#include "formats/text/names.h"
#include "views/picture/printable.h"

#include <QCoreApplication>
#include <QPaintEngine>
#include <QPainter>
#include <QRegularExpression>
#include <QTextLayout>
#include <unordered_map>

namespace espalier {
namespace {

bool isLoneLetter(const QString& text)
{
    // Greek capitals stay upright, as in TeX.
    return text.size() == 1 && (text[0].isLower() || (text[0].isUpper() && text[0].script() != QChar::Script_Greek));
}

QFont fontFor(const NamePiece& piece, TextStyle style)
{
    QFont font(figureFontFamily);
    font.setStyleHint(QFont::Serif, QFont::NoSubpixelAntialias);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setPixelSize(qRound(pixelSizeOf(style) * (piece.isSubscript ? 0.7 : 1)));
    font.setItalic(piece.isItalic);
    return font;
}

} // namespace

std::vector<NamePiece> namePieces(std::string_view name, qsizetype longest)
{
    // A word, then a subscript: digits that end the word, or what follows an underscore.
    static const QRegularExpression word(
        R"(([\p{L}\p{M}]+)(?:(\d+)(?![\p{L}\d_])|_\{([^{}]+)\}|_([\p{L}\d][\p{L}\d_]*|\*)|([\p{L}\d_]*)))");
    QString text = printableText(expandTexCommands(name)).replace('\'', QChar(0x2032));
    if (text.size() > longest)
        text = text.left(longest - (text[longest].isLowSurrogate() ? 1 : 0)) + QChar(0x2026);
    std::vector<NamePiece> pieces;
    const auto add = [&](QString part, bool isSubscript, bool mayBeItalic) {
        if (!part.isEmpty())
            pieces.push_back({part.replace('*', QChar(0x2217)), mayBeItalic && isLoneLetter(part), isSubscript});
    };
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : word.globalMatch(text)) {
        add(text.mid(done, match.capturedStart() - done), false, false);
        add(match.captured(1) + match.captured(5), false, true);
        add(match.captured(2) + match.captured(3) + match.captured(4), true, true);
        done = match.capturedEnd();
    }
    add(text.mid(done), false, false);
    return pieces;
}

int pixelSizeOf(TextStyle style)
{
    return style == TextStyle::Label ? 19 : style == TextStyle::Caption ? 17 : style == TextStyle::Small ? 15 : 12;
}

Typeset::Typeset(std::span<const Sentence::Phrase> phrases, TextStyle style)
{
    const qreal pixelSize = pixelSizeOf(style);
    auto data = std::make_shared<Data>();
    qreal x = 0;
    bool hasSubscript = false;
    for (const Sentence::Phrase& phrase : phrases) {
        const bool isName = phrase.role == Sentence::Role::Name;
        for (const NamePiece& piece :
             isName ? namePieces(phrase.text) : std::vector{NamePiece{printableText(phrase.text)}}) {
            // Viewers of SVG drop the blanks around a text, so they become offsets.
            const QFont font = fontFor(piece, style);
            const QString text = piece.text.trimmed();
            const qreal blank = pixelSize / 4;
            const auto leading = static_cast<qreal>(text.isEmpty() ? 0 : piece.text.indexOf(text));
            qreal width = 0;
            if (!text.isEmpty()) {
                QTextLayout layout(text, font);
                layout.beginLayout();
                const QTextLine line = layout.createLine();
                layout.endLayout();
                const QPointF offset(x + leading * blank, piece.isSubscript ? pixelSize * 0.22 : 0);
                data->runs.push_back({text, font, offset, layout.glyphRuns(), line.ascent()});
                width = line.horizontalAdvance() + (piece.isItalic ? pixelSize * (text == "f" ? 0.14 : 0.02) : 0);
            }
            x += width + static_cast<qreal>(piece.text.size() - text.size()) * blank;
            hasSubscript = hasSubscript || piece.isSubscript;
        }
    }
    data->size = {x, pixelSize * 1.05};
    data->baselineBelowCentre = pixelSize * (hasSubscript && phrases.size() == 1 ? 0.2 : 0.29);
    data->phrases.assign(phrases.begin(), phrases.end());
    data->style = style;
    data_ = std::move(data);
}

Typeset Typeset::cached(Sentence::Role role, std::string_view text, TextStyle style)
{
    constexpr std::size_t mostCached = 20'000;
    static std::unordered_map<std::string, Typeset> cache;
    // Fonts must go before the application does.
    [[maybe_unused]] static const bool isRegistered = (qAddPostRoutine([] { cache.clear(); }), true);
    if (cache.size() > mostCached)
        cache.clear();
    Typeset& known = cache[std::string{static_cast<char>(role), static_cast<char>(style)}.append(text)];
    if (known.isEmpty())
        known = Typeset(std::array{Sentence::Phrase{role, std::string(text)}}, style);
    return known;
}

Typeset Typeset::name(std::string_view name, TextStyle style)
{
    return cached(Sentence::Role::Name, name, style);
}

Typeset Typeset::words(std::string_view words, TextStyle style)
{
    return cached(Sentence::Role::Words, words, style);
}

std::vector<Typeset> Typeset::lines(const Sentence& sentence, TextStyle style, qreal width)
{
    // The smallest parts that a line may end after.
    std::vector<Sentence> words(1);
    for (const Sentence::Phrase& phrase : sentence.phrases()) {
        if (phrase.role == Sentence::Role::Name) {
            words.back() << Name{phrase.text};
            continue;
        }
        for (std::string_view rest = phrase.text; !rest.empty();) {
            const std::string_view part = rest.substr(0, std::min(rest.find(' '), rest.size() - 1) + 1);
            words.back() << part;
            rest.remove_prefix(part.size());
            if (part.ends_with(' '))
                words.emplace_back();
        }
    }
    std::vector<Typeset> result;
    Sentence line;
    qreal used = 0;
    for (const Sentence& word : words) {
        qreal needed = 0;
        for (const Sentence::Phrase& phrase : word.phrases())
            needed += cached(phrase.role, phrase.text, style).size().width();
        if (used > 0 && needed > 0 && used + needed > width) {
            result.push_back(Typeset(std::exchange(line, {}).phrases(), style));
            used = 0;
        }
        line << word;
        used += needed;
    }
    result.push_back(Typeset(line.phrases(), style));
    return result;
}

QString Typeset::plainText() const
{
    QString text;
    for (std::size_t run = 0; data_ && run < data_->runs.size(); ++run)
        text += data_->runs[run].text;
    return text;
}

std::span<const Sentence::Phrase> Typeset::phrases() const
{
    return data_ ? data_->phrases : std::span<const Sentence::Phrase>();
}

void Typeset::draw(QPainter& painter, QPointF centre) const
{
    if (!data_)
        return;
    const QPointF origin = centre + QPointF(-data_->size.width() / 2, data_->baselineBelowCentre);
    const bool isRaster = painter.paintEngine()->type() == QPaintEngine::Raster;
    for (const Run& run : data_->runs) {
        if (isRaster) {
            for (const QGlyphRun& glyphs : run.glyphs)
                painter.drawGlyphRun(origin + run.offset - QPointF(0, run.glyphAscent), glyphs);
        } else {
            painter.setFont(run.font);
            painter.drawText(origin + run.offset, run.text);
        }
    }
}

QString toRichText(const Sentence& sentence)
{
    QString html;
    for (const Sentence::Phrase& phrase : sentence.phrases()) {
        if (phrase.role == Sentence::Role::Words) {
            html += printableText(phrase.text).toHtmlEscaped();
            continue;
        }
        for (const NamePiece& piece : namePieces(phrase.text)) {
            const QString text =
                piece.isItalic ? "<i>" + piece.text.toHtmlEscaped() + "</i>" : piece.text.toHtmlEscaped();
            html += piece.isSubscript ? "<sub>" + text + "</sub>" : text;
        }
    }
    return "<span>" + html + "</span>";
}

} // namespace espalier
