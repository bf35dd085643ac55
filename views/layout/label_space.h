#pragma once

#include "views/picture/curve.h"

#include <QLineF>
#include <unordered_map>

namespace espalier {

/// Finds room for labels. A label never overlaps a node or another label, and avoids lines where it can.
class LabelSpace {
public:
    void addObstacle(const QRectF& box, qreal cornerRadius = 0);
    void addLine(const Curve& curve);

    /// Takes the first free box that no line crosses, or else the free one that the fewest cross, or else
    /// the nearest free room around the first. `candidate(n)` gives the n-th centre in order of preference.
    QRectF claim(QSizeF size, int candidateCount, const std::function<QPointF(int)>& candidate);

private:
    struct Obstacle {
        QRectF box;
        qreal cornerRadius = 0;
    };
    struct Cell {
        std::vector<std::uint32_t> obstacles;
        std::vector<std::uint32_t> segments;
    };

    template <class Visit> static void forEachCell(const QRectF& box, const Visit& visit);
    bool isFree(const QRectF& box) const;
    int linesThrough(const QRectF& box) const;

    std::vector<Obstacle> obstacles_;
    std::vector<QLineF> segments_;
    std::unordered_map<std::int64_t, Cell> cells_;
};

} // namespace espalier
