#pragma once

#include "engine/trace/sentence.h"

#include <QTimer>
#include <QWidget>
#include <optional>

namespace espalier {

/// A sentence in large type, which shrinks only if it would not fit, with a smaller one below it.
class SlideCaption : public QWidget {
public:
    using QWidget::QWidget;

    void setText(Sentence caption, Sentence footnote);
    const Sentence& caption() const { return caption_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Sentence caption_;
    Sentence footnote_;
};

/// Lies over a slide, and draws a glow where the pointer is. The glow goes when the pointer rests.
class SlidePointer : public QWidget {
public:
    explicit SlidePointer(QWidget* parent);

    void pointAt(std::optional<QPoint> point);
    std::optional<QPoint> point() const { return point_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    int radius() const { return std::max(18, height() / 22); }

    std::optional<QPoint> point_;
    QTimer rest_;
};

} // namespace espalier
