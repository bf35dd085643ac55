#pragma once

#include "views/figures/figure.h"

#include <QCoreApplication>
#include <QWidget>

namespace espalier {

/// Shows the parts of a figure as large as they fit, each in a place that stays the same from step to step.
class FigureView : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(espalier::FigureView)

public:
    explicit FigureView(QWidget* parent = nullptr);

    /// Finds the room that each part needs over all the steps, or over as many as can be drawn in a moment.
    /// If a later step needs more, the room grows once.
    void setFigure(Figure figure);
    const Figure& figure() const { return figure_; }
    /// `source` is asked at each painting, and may give null for a picture without marks.
    void setMomentSource(std::function<const Moment*()> source) { moment_ = std::move(source); }

    /// Where each part is drawn in the widget; empty for one that draws nothing.
    std::vector<QRectF> partAreas() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Arrangement {
        /// For each part, where it lies before scaling.
        std::vector<QRectF> areas;
        QTransform toWidget;
    };

    std::vector<Picture> draw(const Moment* moment);
    /// With the parts from `firstBelow` on in a second row.
    Arrangement arrange(std::size_t firstBelow) const;
    Arrangement bestArrangement() const;

    Figure figure_;
    std::function<const Moment*()> moment_;
    std::vector<QRectF> rooms_;
};

} // namespace espalier
