#include "views/layout/label_space.h"

#include <algorithm>

namespace espalier {
namespace {

constexpr qreal cellSize = 64;

bool crosses(const QLineF& line, const QRectF& box)
{
    const QPointF along = line.p2() - line.p1();
    const QPointF offset = box.center() - line.center();
    const qreal halfWidth = box.width() / 2;
    const qreal halfHeight = box.height() / 2;
    return std::abs(offset.x()) < halfWidth + std::abs(along.x()) / 2 &&
           std::abs(offset.y()) < halfHeight + std::abs(along.y()) / 2 &&
           std::abs(QPointF::dotProduct(normalOf(along), offset)) <
               halfWidth * std::abs(along.y()) + halfHeight * std::abs(along.x());
}

} // namespace

template <class Visit> void LabelSpace::forEachCell(const QRectF& box, const Visit& visit)
{
    const auto cellOf = [](qreal coordinate) { return static_cast<std::int64_t>(std::floor(coordinate / cellSize)); };
    for (std::int64_t column = cellOf(box.left()); column <= cellOf(box.right()); ++column) {
        for (std::int64_t row = cellOf(box.top()); row <= cellOf(box.bottom()); ++row)
            visit(column * 1'000'003 + row);
    }
}

void LabelSpace::addObstacle(const QRectF& box, qreal cornerRadius)
{
    forEachCell(box, [&](std::int64_t cell) {
        cells_[cell].obstacles.push_back(static_cast<std::uint32_t>(obstacles_.size()));
    });
    obstacles_.push_back({box, cornerRadius});
}

void LabelSpace::addLine(const Curve& curve)
{
    constexpr qreal longestIndexed = 4000;
    const std::vector<QPointF> points = curve.polyline();
    for (std::size_t index = 1; index < points.size(); ++index) {
        const QLineF line(points[index - 1], points[index]);
        const auto segment = static_cast<std::uint32_t>(segments_.size());
        segments_.push_back(line);
        const qreal length = lengthOf(line.p2() - line.p1());
        const int parts = length > longestIndexed ? 0 : 1 + static_cast<int>(length / cellSize);
        for (int part = 0; part < parts; ++part) {
            const QRectF box(line.pointAt(qreal(part) / parts), line.pointAt(qreal(part + 1) / parts));
            forEachCell(box.normalized(), [&](std::int64_t cell) {
                if (auto& segments = cells_[cell].segments; segments.empty() || segments.back() != segment)
                    segments.push_back(segment);
            });
        }
    }
}

bool LabelSpace::isFree(const QRectF& box) const
{
    bool isClear = true;
    forEachCell(box, [&](std::int64_t key) {
        const auto cell = cells_.find(key);
        isClear =
            isClear && (cell == cells_.end() || std::ranges::none_of(cell->second.obstacles, [&](std::uint32_t index) {
                            const Obstacle& obstacle = obstacles_[index];
                            const QRectF reach = boxAround(obstacle.box.center(), obstacle.box.size() + box.size());
                            return reach.contains(box.center()) &&
                                   distanceToOutline(box.center(), reach, obstacle.cornerRadius) < 0;
                        }));
    });
    return isClear;
}

int LabelSpace::linesThrough(const QRectF& box) const
{
    int count = 0;
    forEachCell(box, [&](std::int64_t key) {
        if (const auto cell = cells_.find(key); cell != cells_.end())
            count += static_cast<int>(std::ranges::count_if(
                cell->second.segments, [&](std::uint32_t index) { return crosses(segments_[index], box); }));
    });
    return count;
}

QRectF LabelSpace::claim(QSizeF size, int candidateCount, const std::function<QPointF(int)>& candidate)
{
    QRectF best;
    int fewest = INT_MAX;
    for (int index = 0; index < candidateCount && fewest > 0; ++index) {
        const QRectF box = boxAround(candidate(index), size);
        if (const int lines = isFree(box) ? linesThrough(box) : INT_MAX; lines < fewest) {
            fewest = lines;
            best = box;
        }
    }
    constexpr qreal goldenAngle = 2.39996;
    for (int seed = 1; fewest == INT_MAX; ++seed) {
        best = boxAround(candidate(0) + polar(5 * std::sqrt(seed), goldenAngle * seed), size);
        fewest = isFree(best) ? 0 : INT_MAX;
    }
    addObstacle(best);
    return best;
}

} // namespace espalier
