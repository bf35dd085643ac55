#pragma once

#include "engine/trace/sentence.h"

#include <QFont>
#include <QGlyphRun>
#include <QPointF>
#include <QSizeF>
#include <memory>
#include <span>

class QPainter;

namespace espalier {

enum class TextStyle : std::uint8_t { Label, Small, Number, Caption };

/// In the units of a picture.
int pixelSizeOf(TextStyle style);

/// A stretch of a name that is set in one way.
struct NamePiece {
    QString text;
    bool isItalic = false;
    bool isSubscript = false;
};

/// How a name is set as mathematics. Characters past `longest` become "…".
std::vector<NamePiece> namePieces(std::string_view name, qsizetype longest = 80);

/// A line of text, measured and ready to draw. Cheap to copy. Only for the main thread.
///
/// Names are set as mathematics: a lone letter is italic, and `q0` and `q_left` get subscripts.
class Typeset {
public:
    Typeset() = default;
    static Typeset name(std::string_view name, TextStyle style = TextStyle::Label);
    static Typeset words(std::string_view words, TextStyle style);
    static Typeset sentence(const Sentence& sentence, TextStyle style) { return {sentence.phrases(), style}; }
    /// Broken at blanks into lines of about `width`.
    static std::vector<Typeset> lines(const Sentence& sentence, TextStyle style, qreal width);

    bool isEmpty() const { return !data_; }
    QSizeF size() const { return data_ ? data_->size : QSizeF(0, 0); }
    QString plainText() const;
    /// What it was set from, for formats that do their own typesetting.
    std::span<const Sentence::Phrase> phrases() const;
    TextStyle style() const { return data_ ? data_->style : TextStyle::Label; }
    /// Draws with the painter's pen: as glyphs on pixels, and as text on vector devices.
    void draw(QPainter& painter, QPointF centre) const;

private:
    struct Run {
        QString text;
        QFont font;
        /// Of its baseline, from the left end of the line's.
        QPointF offset;
        QList<QGlyphRun> glyphs;
        qreal glyphAscent = 0;
    };
    struct Data {
        std::vector<Run> runs;
        QSizeF size;
        qreal baselineBelowCentre = 0;
        std::vector<Sentence::Phrase> phrases;
        TextStyle style = TextStyle::Label;
    };

    Typeset(std::span<const Sentence::Phrase> phrases, TextStyle style);
    static Typeset cached(Sentence::Role role, std::string_view text, TextStyle style);

    std::shared_ptr<const Data> data_;
};

/// The family that figures use, and a list of look-alikes for viewers that lack it.
inline constexpr const char* figureFontFamily = "STIXGeneral";
inline constexpr const char* figureFontFallbacks = "'STIX Two Text', 'Times New Roman', Times, serif";

/// The sentence as rich text for labels, with names set as in figures and everything escaped.
QString toRichText(const Sentence& sentence);

} // namespace espalier
