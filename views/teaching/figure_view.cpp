#include "views/teaching/figure_view.h"

#include "views/picture/ink.h"

#include <QElapsedTimer>
#include <QPaintEvent>
#include <QPainter>
#include <bit>

namespace espalier {
namespace {

constexpr qreal partGap = 44;
constexpr qreal margin = 16;
constexpr int measuringMilliseconds = 250;

} // namespace

FigureView::FigureView(QWidget* parent) : QWidget(parent)
{
    setAccessibleName(tr("Figure"));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void FigureView::setFigure(Figure figure)
{
    figure_ = std::move(figure);
    rooms_.assign(figure_.parts.size(), {});
    update();
    if (!figure_.performance)
        return;
    QElapsedTimer timer;
    timer.start();
    const auto measure = [&](std::size_t step) {
        const Moment moment(figure_.performance, step);
        draw(&moment);
    };
    // The last step, and then ever finer samples of the others.
    const std::size_t last = figure_.performance->lastStep();
    measure(last);
    for (std::size_t stride = std::bit_floor(last); stride > 0; stride /= 2) {
        for (std::size_t step = stride; step < last && !timer.hasExpired(measuringMilliseconds); step += 2 * stride)
            measure(step);
    }
    measure(0);
}

std::vector<Picture> FigureView::draw(const Moment* moment)
{
    std::vector<Picture> pictures;
    for (std::size_t part = 0; part < figure_.parts.size(); ++part) {
        const Picture& picture = pictures.emplace_back(figure_.parts[part].draw(moment));
        // What is gliding may stray outside for a moment.
        if (!moment || moment->phase == 1)
            rooms_[part] |= picture.bounds();
    }
    return pictures;
}

FigureView::Arrangement FigureView::arrange(std::size_t firstBelow) const
{
    Arrangement arrangement{std::vector<QRectF>(rooms_.size()), {}};
    QRectF whole;
    for (const auto& [begin, end] : {std::pair<std::size_t, std::size_t>(0, firstBelow), {firstBelow, rooms_.size()}}) {
        QSizeF row(-partGap, 0);
        for (std::size_t part = begin; part < end; ++part) {
            if (!rooms_[part].isEmpty())
                row = {row.width() + partGap + rooms_[part].width(), std::max(row.height(), rooms_[part].height())};
        }
        QPointF left(-row.width() / 2, (whole.isNull() ? 0 : whole.bottom() + partGap / 2) + row.height() / 2);
        for (std::size_t part = begin; part < end; ++part) {
            if (rooms_[part].isEmpty())
                continue;
            whole |= arrangement.areas[part] = {left - QPointF(0, rooms_[part].height() / 2), rooms_[part].size()};
            left.rx() += rooms_[part].width() + partGap;
        }
    }
    if (whole.isEmpty())
        return arrangement;
    const qreal largest = std::max(1.5, height() / 220.0);
    const qreal scale =
        std::min({(width() - 2 * margin) / whole.width(), (height() - 2 * margin) / whole.height(), largest});
    arrangement.toWidget.translate(width() / 2.0, height() / 2.0)
        .scale(scale, scale)
        .translate(-whole.center().x(), -whole.center().y());
    return arrangement;
}

FigureView::Arrangement FigureView::bestArrangement() const
{
    // One row, as in an export, unless two are clearly larger.
    constexpr qreal clearGain = 1.2;
    Arrangement best = arrange(rooms_.size());
    qreal scaleToBeat = best.toWidget.m11() * clearGain;
    for (std::size_t firstBelow = 1; firstBelow < rooms_.size(); ++firstBelow) {
        if (Arrangement twoRows = arrange(firstBelow); twoRows.toWidget.m11() > scaleToBeat) {
            scaleToBeat = twoRows.toWidget.m11();
            best = std::move(twoRows);
        }
    }
    return best;
}

std::vector<QRectF> FigureView::partAreas() const
{
    Arrangement arrangement = bestArrangement();
    for (QRectF& area : arrangement.areas)
        area = area.isEmpty() ? QRectF() : arrangement.toWidget.mapRect(area);
    return arrangement.areas;
}

void FigureView::paintEvent(QPaintEvent* event)
{
    const Ink& ink = Ink::of(palette());
    QPainter painter(this);
    painter.fillRect(rect(), ink.paper);
    painter.setRenderHint(QPainter::Antialiasing);
    const std::vector<Picture> pictures = draw(moment_ ? moment_() : nullptr);
    const Arrangement arrangement = bestArrangement();
    for (std::size_t part = 0; part < pictures.size(); ++part) {
        const QPointF offset = arrangement.areas[part].topLeft() - rooms_[part].topLeft();
        painter.setTransform(QTransform::fromTranslate(offset.x(), offset.y()) * arrangement.toWidget);
        paintPicture(painter, pictures[part], ink, painter.transform().inverted().mapRect(QRectF(event->rect())));
    }
}

} // namespace espalier
