#include "views/picture/curve.h"

#include <algorithm>

namespace espalier {
namespace {

QPointF between(QPointF from, QPointF to, qreal part)
{
    return from + (to - from) * part;
}

} // namespace

QPointF unit(QPointF vector)
{
    const qreal length = lengthOf(vector);
    return length < 1e-9 ? QPointF(1, 0) : vector / length;
}

QPointF nearestOnSegment(QPointF point, QPointF from, QPointF to)
{
    const qreal squared = QPointF::dotProduct(to - from, to - from);
    return squared < 1e-9
               ? from
               : between(from, to, std::clamp(QPointF::dotProduct(point - from, to - from) / squared, 0.0, 1.0));
}

qreal distanceToOutline(QPointF point, const QRectF& box, qreal cornerRadius)
{
    const qreal x = std::abs(point.x() - box.center().x()) - box.width() / 2 + cornerRadius;
    const qreal y = std::abs(point.y() - box.center().y()) - box.height() / 2 + cornerRadius;
    return lengthOf({std::max(x, 0.0), std::max(y, 0.0)}) + std::min(std::max(x, y), 0.0) - cornerRadius;
}

Curve Curve::line(QPointF from, QPointF to)
{
    Curve curve({from, between(from, to, 1.0 / 3), between(from, to, 2.0 / 3), to});
    curve.isStraight_ = true;
    return curve;
}

QPointF Curve::at(qreal position) const
{
    const qreal scaled = std::clamp(position, 0.0, 1.0) * static_cast<qreal>(pieceCount());
    const std::size_t piece = std::min(static_cast<std::size_t>(scaled), pieceCount() - 1);
    const qreal t = scaled - static_cast<qreal>(piece);
    const qreal s = 1 - t;
    const QPointF* p = &controls_[3 * piece];
    return s * s * s * p[0] + 3 * s * s * t * p[1] + 3 * s * t * t * p[2] + t * t * t * p[3];
}

QPointF Curve::directionAt(qreal position) const
{
    return unit(at(position + 0.01) - at(position - 0.01));
}

qreal Curve::exitPosition(const std::function<bool(QPointF)>& isInside) const
{
    constexpr int bisections = 9;
    const qreal stride = 1.0 / (4.0 * static_cast<qreal>(pieceCount()));
    qreal inside = 0;
    while (inside + stride < 1 && isInside(at(inside + stride)))
        inside += stride;
    qreal outside = std::min(inside + stride, 1.0);
    for (int round = 0; round < bisections; ++round) {
        const qreal middle = (inside + outside) / 2;
        (isInside(at(middle)) ? inside : outside) = middle;
    }
    return outside;
}

qreal Curve::positionAfter(qreal distance) const
{
    if (isStraight_) {
        const qreal part = std::min(std::abs(distance) / std::max(lengthOf(end() - start()), 1.0), 1.0);
        return distance < 0 ? 1 - part : part;
    }
    if (distance < 0)
        return 1 - reversed().positionAfter(-distance);
    return exitPosition([&](QPointF point) { return lengthOf(point - start()) < distance; });
}

Curve Curve::reversed() const
{
    Curve curve = *this;
    std::ranges::reverse(curve.controls_);
    return curve;
}

Curve Curve::leaving(const std::function<bool(QPointF)>& isInside) const
{
    const qreal position = exitPosition(isInside);
    if (isStraight_)
        return line(at(position), end());
    const qreal scaled = position * static_cast<qreal>(pieceCount());
    const std::size_t piece = std::min(static_cast<std::size_t>(scaled), pieceCount() - 1);
    const qreal t = scaled - static_cast<qreal>(piece);
    std::vector<QPointF> rest(controls_.begin() + static_cast<std::ptrdiff_t>(3 * piece), controls_.end());
    // De Casteljau's construction, keeping the later half.
    for (std::size_t level = 3; level > 0; --level) {
        for (std::size_t index = 0; index < level; ++index)
            rest[index] = between(rest[index], rest[index + 1], t);
    }
    return Curve(std::move(rest));
}

std::vector<QPointF> Curve::polyline() const
{
    const std::size_t count = isStraight_ ? 1 : 8 * pieceCount();
    std::vector<QPointF> points;
    points.reserve(count + 1);
    for (std::size_t index = 0; index <= count; ++index)
        points.push_back(at(static_cast<qreal>(index) / static_cast<qreal>(count)));
    return points;
}

qreal Curve::distanceTo(QPointF point) const
{
    const std::vector<QPointF> points = polyline();
    qreal nearest = lengthOf(point - points[0]);
    for (std::size_t index = 1; index < points.size(); ++index)
        nearest = std::min(nearest, lengthOf(point - nearestOnSegment(point, points[index - 1], points[index])));
    return nearest;
}

QPainterPath Curve::path() const
{
    QPainterPath path(start());
    for (std::size_t index = 1; !isStraight_ && index + 2 < controls_.size(); index += 3)
        path.cubicTo(controls_[index], controls_[index + 1], controls_[index + 2]);
    if (isStraight_)
        path.lineTo(end());
    return path;
}

void Curve::translate(QPointF offset)
{
    for (QPointF& control : controls_)
        control += offset;
}

} // namespace espalier
