#include "views/teaching/slide_layers.h"

#include "model/qt_text.h"
#include "views/picture/ink.h"

#include <QPainter>

namespace espalier {

void SlideCaption::setText(Sentence caption, Sentence footnote)
{
    caption_ = std::move(caption);
    footnote_ = std::move(footnote);
    setAccessibleName(toQt(caption_.plainText()));
    setAccessibleDescription(toQt(footnote_.plainText()));
    update();
}

void SlideCaption::paintEvent(QPaintEvent* /*event*/)
{
    constexpr qreal lineHeight = 23;
    constexpr qreal smallestScale = 0.6;
    constexpr qreal footnoteScale = 0.75;
    const auto linesOf = [&](const Sentence& sentence, qreal scale) {
        return sentence.isEmpty() ? std::vector<Typeset>()
                                  : Typeset::lines(sentence, TextStyle::Caption, 0.92 * width() / scale);
    };
    const auto heightAt = [&](qreal scale) {
        return lineHeight * scale *
               (static_cast<qreal>(linesOf(caption_, scale).size()) +
                footnoteScale * static_cast<qreal>(linesOf(footnote_, scale * footnoteScale).size()));
    };
    qreal scale = height() / (2.9 * lineHeight);
    while (scale > smallestScale && heightAt(scale) > height())
        scale *= 0.9;

    const Ink& ink = Ink::of(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    qreal top = 0;
    const auto draw = [&](const Sentence& sentence, qreal size, const QColor& colour) {
        painter.setPen(colour);
        for (const Typeset& line : linesOf(sentence, size)) {
            painter.setTransform(QTransform::fromTranslate(width() / 2.0, top).scale(size, size));
            line.draw(painter, {0, lineHeight / 2});
            top += lineHeight * size;
        }
    };
    draw(caption_, scale, ink.text);
    draw(footnote_, scale * footnoteScale, ink.offered.line);
}

SlidePointer::SlidePointer(QWidget* parent) : QWidget(parent)
{
    constexpr int restMilliseconds = 4000;
    setAttribute(Qt::WA_TransparentForMouseEvents);
    rest_.setSingleShot(true);
    rest_.setInterval(restMilliseconds);
    connect(&rest_, &QTimer::timeout, this, [this] { pointAt(std::nullopt); });
}

void SlidePointer::pointAt(std::optional<QPoint> point)
{
    const QPoint reach(radius() + 4, radius() + 4);
    for (const std::optional<QPoint>& centre : {std::exchange(point_, point), point}) {
        if (centre)
            update(QRect(*centre - reach, *centre + reach));
    }
    if (point)
        rest_.start();
}

void SlidePointer::paintEvent(QPaintEvent* /*event*/)
{
    if (!point_)
        return;
    const QColor red(0xd5, 0x2e, 0x00);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(red, 3));
    painter.setBrush(QColor(0xf0, 0xe4, 0x42, 70));
    painter.drawEllipse(*point_, radius(), radius());
}

} // namespace espalier
