#include "views/layout/placement.h"

#include <algorithm>
#include <numbers>

namespace espalier {
namespace {

using Role = LayoutGraph::Role;

constexpr qreal fullTurn = 2 * std::numbers::pi;

bool cross(QPointF a, QPointF b, QPointF c, QPointF d)
{
    const auto side = [](QPointF from, QPointF to, QPointF point) {
        return QPointF::dotProduct(normalOf(to - from), point - from);
    };
    return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

QPointF rounded(QPointF point)
{
    return {std::round(point.x()), std::round(point.y())};
}

/// Rates spots for one node among the nodes that are placed.
class Arrangement {
public:
    Arrangement(const LayoutGraph& graph, Centres centres, std::vector<bool> isPlaced)
        : graph_(graph), centres_(std::move(centres)), isPlaced_(std::move(isPlaced)), edgesAt_(graph.nodes.size())
    {
        for (const LayoutGraph::Edge& edge : graph.edges) {
            edgesAt_[edge.from].push_back(&edge);
            edgesAt_[edge.to].push_back(&edge);
        }
    }

    const Centres& centres() const { return centres_; }

    /// Stops counting once the cost passes `limit`.
    qreal cost(std::size_t node, QPointF spot, qreal limit = HUGE_VAL) const
    {
        qreal total = 0;
        for (const LayoutGraph::Edge* edge : edgesAt_[node]) {
            if (const std::size_t other = otherEnd(*edge, node); isPlaced_[other]) {
                const qreal stretch = lengthOf(centres_[other] - spot) / edge->length - 1;
                const bool isShortArrow =
                    graph_.nodes[node].role == Role::Constant || graph_.nodes[other].role == Role::Constant;
                total += stretch * stretch * (stretch < 0 ? 120 : isShortArrow ? 60 : 7);
            }
        }
        for (std::size_t other = 0; other < centres_.size() && total < limit; ++other) {
            if (other == node || !isPlaced_[other])
                continue;
            const qreal gap = gapBetween(graph_.nodes[node], spot, graph_.nodes[other], centres_[other]);
            const qreal lack = std::max(0.0, 34 + graph_.nodes[node].halo + graph_.nodes[other].halo - gap);
            total += lack * lack * 0.03 + (gap < 8 ? 1000 : 0);
        }
        for (const LayoutGraph::Edge& edge : graph_.edges) {
            if (total >= limit)
                break;
            if (edge.from != node && edge.to != node && isPlaced_[edge.from] && isPlaced_[edge.to] &&
                passesThrough(centres_[edge.from], centres_[edge.to], graph_.nodes[node], spot, clearance(edge)))
                total += 22;
        }
        for (const LayoutGraph::Edge* edge : edgesAt_[node]) {
            if (total < limit && isPlaced_[otherEnd(*edge, node)])
                total += lineCost(node, spot, *edge);
        }
        return total;
    }

    void placeBest(std::size_t node, QPointF around, qreal ringStep, int ringCount)
    {
        QPointF best = rounded(around);
        qreal least = cost(node, best);
        for (int ring = 1; ring <= ringCount || least >= 1000; ++ring) {
            constexpr int directions = 16;
            for (int turn = 0; turn < directions; ++turn) {
                // From the left, so that equal spots put constants where a reader starts.
                const QPointF spot = rounded(around - polar(ring * ringStep, fullTurn * turn / directions));
                if (const qreal rated = cost(node, spot, least); rated < least - 0.01) {
                    least = rated;
                    best = spot;
                }
            }
            if (ring > ringCount + 8)
                break;
        }
        centres_[node] = best;
        isPlaced_[node] = true;
    }

    /// The middle of the placed neighbours, or of their neighbours, or else a spot beside everything.
    QPointF anchorFor(std::size_t node) const
    {
        std::vector<std::size_t> near;
        for (const LayoutGraph::Edge* edge : edgesAt_[node])
            near.push_back(otherEnd(*edge, node));
        if (std::ranges::none_of(near, [&](std::size_t other) { return bool{isPlaced_[other]}; })) {
            for (const std::size_t neighbour : std::exchange(near, {})) {
                for (const LayoutGraph::Edge* edge : edgesAt_[neighbour])
                    near.push_back(otherEnd(*edge, neighbour));
            }
        }
        std::erase_if(near, [&](std::size_t other) { return !isPlaced_[other]; });
        QPointF sum;
        for (const std::size_t other : near)
            sum += centres_[other];
        if (!near.empty())
            return sum / static_cast<qreal>(near.size());
        QRectF everything;
        for (std::size_t other = 0; other < centres_.size(); ++other) {
            if (isPlaced_[other])
                everything |= boxAround(centres_[other], graph_.nodes[other].size);
        }
        if (everything.width() > 1.5 * everything.height() && everything.width() > 400)
            return {everything.center().x(), everything.bottom() + 90};
        return everything.isNull() ? QPointF() : QPointF(everything.right() + 150, everything.center().y());
    }

private:
    static std::size_t otherEnd(const LayoutGraph::Edge& edge, std::size_t node)
    {
        return edge.from == node ? edge.to : edge.from;
    }
    static qreal clearance(const LayoutGraph::Edge& edge)
    {
        return 6 + 9 * static_cast<qreal>(std::min<std::size_t>(edge.lineCount, 3));
    }

    qreal lineCost(std::size_t node, QPointF spot, const LayoutGraph::Edge& edge) const
    {
        const std::size_t end = otherEnd(edge, node);
        qreal total = 0;
        for (std::size_t other = 0; other < centres_.size(); ++other) {
            if (other != node && other != end && isPlaced_[other] &&
                passesThrough(spot, centres_[end], graph_.nodes[other], centres_[other], clearance(edge)))
                total += 22;
        }
        for (const LayoutGraph::Edge& other : graph_.edges) {
            if (&other == &edge || !isPlaced_[other.from] || !isPlaced_[other.to])
                continue;
            const bool meetsAtEnd = other.from == end || other.to == end;
            if (meetsAtEnd || other.from == node || other.to == node) {
                const QPointF apex = meetsAtEnd ? centres_[end] : spot;
                const QPointF mine = (meetsAtEnd ? spot : centres_[end]) - apex;
                const QPointF theirs = centres_[otherEnd(other, meetsAtEnd ? end : node)] - apex;
                const qreal cosine = QPointF::dotProduct(unit(mine), unit(theirs));
                const qreal narrowest =
                    0.98 - 0.03 * static_cast<qreal>(std::min<std::size_t>(edge.lineCount + other.lineCount, 6));
                total += std::max(0.0, cosine - narrowest) / (1 - narrowest) * 7;
            } else if (cross(spot, centres_[end], centres_[other.from], centres_[other.to])) {
                total += 2.5 + 1.5 * static_cast<qreal>(edge.lineCount * other.lineCount);
            }
        }
        return total;
    }

    const LayoutGraph& graph_;
    Centres centres_;
    std::vector<bool> isPlaced_;
    std::vector<std::vector<const LayoutGraph::Edge*>> edgesAt_;
};

} // namespace

qreal gapBetween(const LayoutGraph::Node& first, QPointF firstCentre, const LayoutGraph::Node& second,
                 QPointF secondCentre)
{
    return distanceToOutline(firstCentre, boxAround(secondCentre, first.size + second.size),
                             first.cornerRadius() + second.cornerRadius());
}

bool passesThrough(QPointF from, QPointF to, const LayoutGraph::Node& node, QPointF centre, qreal margin)
{
    const qreal halfWidth = node.size.width() / 2;
    const qreal halfHeight = node.size.height() / 2;
    const QPointF across = normalOf(to - from);
    const qreal offside = QPointF::dotProduct(across, centre - from);
    const qreal reach = halfWidth + halfHeight + margin;
    if (offside * offside > reach * reach * QPointF::dotProduct(across, across))
        return false;
    const QRectF box = boxAround(centre, node.size);
    const QPointF spine(std::max(0.0, halfWidth - halfHeight), std::max(0.0, halfHeight - halfWidth));
    return std::ranges::any_of(std::array{centre, centre - spine, centre + spine}, [&](QPointF probe) {
        return distanceToOutline(nearestOnSegment(probe, from, to), box, node.cornerRadius()) < margin;
    });
}

Centres placeRemaining(const LayoutGraph& graph, const std::vector<std::optional<QPointF>>& given, Effort effort)
{
    Centres centres;
    std::vector<bool> isPlaced;
    for (const std::optional<QPointF>& centre : given) {
        centres.push_back(centre.value_or(QPointF()));
        isPlaced.push_back(centre.has_value());
    }
    // The search shrinks with the work, so that an edit stays quick.
    const auto work =
        static_cast<std::size_t>(std::ranges::count(isPlaced, false)) * (graph.nodes.size() + graph.edges.size());
    const int ringCount = work < 400 || effort == Effort::Thorough ? 12 : work < 4000 ? 3 : 1;
    Arrangement arrangement(graph, std::move(centres), std::move(isPlaced));
    for (std::size_t node = 0; node < given.size(); ++node) {
        if (!given[node])
            arrangement.placeBest(node, arrangement.anchorFor(node), ringCount > 3 ? 18 : 60, ringCount);
    }
    Centres result = arrangement.centres();
    separate(graph, result, 2);
    return result;
}

void separate(const LayoutGraph& graph, Centres& centres, qreal gap)
{
    for (std::size_t node = 1; node < centres.size(); ++node) {
        const LayoutGraph::Node& moved = graph.nodes[node];
        const auto isFree = [&](QPointF spot) {
            for (std::size_t other = 0; other < node; ++other) {
                if (2 * (std::abs(spot.x() - centres[other].x()) - gap) <
                        moved.size.width() + graph.nodes[other].size.width() &&
                    gapBetween(moved, spot, graph.nodes[other], centres[other]) < gap)
                    return false;
            }
            return true;
        };
        // A sunflower spiral covers the plane evenly, nearest spots first.
        constexpr qreal goldenAngle = 2.39996;
        const QPointF wanted = centres[node];
        for (int seed = 1; !isFree(centres[node]); ++seed)
            centres[node] = rounded(wanted + polar((6 + gap / 3) * std::sqrt(seed), goldenAngle * seed));
    }
}

void polish(const LayoutGraph& graph, Centres& centres)
{
    Arrangement arrangement(graph, centres, std::vector<bool>(centres.size(), true));
    for (const qreal stride : {36.0, 24.0, 10.0}) {
        for (std::size_t node = 0; node < centres.size(); ++node) {
            const Role role = graph.nodes[node].role;
            if (role == Role::Constant)
                arrangement.placeBest(node, arrangement.anchorFor(node), 22, 7);
            else if (role == Role::Box)
                arrangement.placeBest(node, arrangement.centres()[node], stride, 4);
        }
    }
    centres = arrangement.centres();
}

qreal ugliness(const LayoutGraph& graph, const Centres& centres)
{
    const Arrangement arrangement(graph, centres, std::vector<bool>(centres.size(), true));
    qreal total = 0;
    QRectF everything;
    for (std::size_t node = 0; node < centres.size(); ++node) {
        total += arrangement.cost(node, centres[node]);
        everything |= boxAround(centres[node], graph.nodes[node].size);
    }
    return total + std::max(everything.width() / 1.3, everything.height()) / 25;
}

} // namespace espalier
