#pragma once

#include "views/figures/figure.h"
#include "views/figures/figure_style.h"

namespace espalier {

/// A figure with its parts in place. Each part has room for all its steps, so nothing moves between frames.
class Storyboard {
public:
    static constexpr qreal captionGap = 14;

    /// Throws std::runtime_error if there is nothing to draw or too much.
    explicit Storyboard(Figure figure, const ExportProgress& progress = {});

    const Figure& figure() const { return figure_; }
    /// At least 1.
    std::size_t size() const { return drawings_.size(); }

    /// The parts without the caption. All drawings have the same bounds.
    const Picture& drawing(std::size_t index) const { return drawings_[index]; }
    const QRectF& drawingBounds() const { return drawingBounds_; }
    /// Empty in a figure without steps or captions.
    Sentence caption(std::size_t index) const;
    qreal captionWidth() const;

    /// The drawing and its caption. With a phase below 1 the step is still under way.
    Picture frame(std::size_t index, double phase = 1) const;
    std::vector<Picture> frames() const;

private:
    std::vector<Picture> drawParts(std::size_t index, double phase) const;
    void arrange(std::span<const QRectF> bounds);
    Picture joined(std::span<const Picture> parts) const;
    Picture captionPicture(std::size_t index) const;

    Figure figure_;
    std::vector<QPointF> offsets_;
    std::vector<Picture> drawings_;
    QRectF drawingBounds_;
    QRectF frameBounds_;
};

} // namespace espalier
