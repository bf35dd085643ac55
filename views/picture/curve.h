#pragma once

#include <QPainterPath>
#include <QPointF>
#include <QRectF>
#include <cmath>
#include <functional>
#include <vector>

namespace espalier {

inline qreal lengthOf(QPointF vector)
{
    return std::sqrt(QPointF::dotProduct(vector, vector));
}

/// The vector scaled to length 1; a null vector points right.
QPointF unit(QPointF vector);
inline QPointF normalOf(QPointF vector)
{
    return {vector.y(), -vector.x()};
}
inline QPointF polar(qreal length, qreal angle)
{
    return {length * std::cos(angle), length * std::sin(angle)};
}
inline QRectF boxAround(QPointF centre, QSizeF size)
{
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}
inline QRectF grown(const QRectF& box, qreal margin)
{
    return box.adjusted(-margin, -margin, margin, margin);
}

QPointF nearestOnSegment(QPointF point, QPointF from, QPointF to);
/// From a point to the outline of a box with rounded corners; negative inside.
qreal distanceToOutline(QPointF point, const QRectF& box, qreal cornerRadius);

/// A chain of cubic Bézier pieces. Positions along it go from 0 to 1.
class Curve {
public:
    Curve() = default;
    /// 3n + 1 control points.
    explicit Curve(std::vector<QPointF> controls) : controls_(std::move(controls)) {}
    static Curve line(QPointF from, QPointF to);

    bool isEmpty() const { return controls_.empty(); }
    bool isStraight() const { return isStraight_; }
    const std::vector<QPointF>& controls() const { return controls_; }
    QPointF start() const { return controls_.front(); }
    QPointF end() const { return controls_.back(); }

    QPointF at(qreal position) const;
    QPointF directionAt(qreal position) const;
    /// The position that is about `distance` from the start, or from the end if that is negative.
    qreal positionAfter(qreal distance) const;

    Curve reversed() const;
    /// The part from where the curve leaves the region that it starts in.
    Curve leaving(const std::function<bool(QPointF)>& isInside) const;
    /// Points close enough together to stand for the curve.
    std::vector<QPointF> polyline() const;
    qreal distanceTo(QPointF point) const;
    QPainterPath path() const;
    void translate(QPointF offset);

private:
    std::size_t pieceCount() const { return controls_.size() / 3; }
    qreal exitPosition(const std::function<bool(QPointF)>& isInside) const;

    std::vector<QPointF> controls_;
    bool isStraight_ = false;
};

} // namespace espalier
