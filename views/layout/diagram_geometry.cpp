#include "views/layout/diagram_geometry.h"

#include "views/layout/label_space.h"

#include <algorithm>
#include <numbers>

namespace espalier {
namespace {

constexpr std::size_t mostLinksAvoided = 250;
constexpr qreal halfTurn = std::numbers::pi;

/// How far the centre of a box must be from a line, or a point, to just clear it in this direction.
qreal reachOf(QSizeF size, QPointF direction)
{
    return (std::abs(direction.x()) * size.width() + std::abs(direction.y()) * size.height()) / 2;
}

class GeometryBuilder {
public:
    GeometryBuilder(DiagramGeometry& geometry, const Diagram& diagram, const Centres& centres)
        : geometry_(geometry), diagram_(diagram), centres_(centres), takenDirections_(centres.size()),
          outward_(diagram.links.size(), 1)
    {
    }

    void build(const Routes& routes)
    {
        for (std::size_t node = 0; node < centres_.size(); ++node) {
            const LayoutGraph::Node& measured = diagram_.graph.nodes[node];
            geometry_.nodes.push_back({boxAround(centres_[node], measured.size), measured.cornerRadius()});
            space_.addObstacle(grown(geometry_.nodes.back().box, 1), measured.cornerRadius());
        }
        geometry_.links.resize(diagram_.links.size());
        geometry_.labels.resize(diagram_.shapes.size());
        drawLines(routes);
        drawEntries();
        for (std::size_t link = 0; link < diagram_.links.size(); ++link) {
            if (diagram_.links[link].edge == Diagram::none)
                drawLoop(link);
        }
        drawOtherwise();
        for (std::size_t link = 0; link < diagram_.links.size(); ++link)
            placeLabel(link);
        for (std::size_t link = 0; link < diagram_.links.size(); ++link)
            placeNumber(link);
        for (std::size_t node = 0; node < centres_.size(); ++node)
            placeTag(node);
    }

private:
    qreal distanceTo(std::size_t node, QPointF point) const
    {
        return distanceToOutline(point, geometry_.nodes[node].box, geometry_.nodes[node].cornerRadius);
    }

    QPointF rimPoint(std::size_t node, QPointF direction) const
    {
        const QSizeF half = geometry_.nodes[node].box.size() / 2;
        if (geometry_.nodes[node].cornerRadius == 0)
            return centres_[node] + direction / std::max(std::abs(direction.x()) / half.width(),
                                                         std::abs(direction.y()) / half.height());
        if (half.width() == half.height())
            return centres_[node] + direction * half.width();
        const Curve ray =
            Curve::line(centres_[node], centres_[node] + direction * (geometry_.nodes[node].box.width() + 60));
        return ray.leaving([&](QPointF point) { return distanceTo(node, point) < 0; }).start();
    }

    void drawLines(const Routes& routes)
    {
        std::vector<std::vector<std::size_t>> bundles(diagram_.graph.edges.size());
        for (std::size_t link = 0; link < diagram_.links.size(); ++link) {
            if (diagram_.links[link].edge != Diagram::none)
                bundles[diagram_.links[link].edge].push_back(link);
        }
        for (std::size_t index = 0; index < bundles.size(); ++index) {
            std::vector<std::size_t>& bundle = bundles[index];
            const LayoutGraph::Edge& edge = diagram_.graph.edges[index];
            const auto routed = routes.find(routeKey(centres_[edge.from], centres_[edge.to]));
            const Curve axis =
                routed != routes.end() ? routed->second : Curve::line(centres_[edge.from], centres_[edge.to]);
            const bool joinsStates = diagram_.nodes[edge.from].state && diagram_.nodes[edge.to].state;
            // With children on both sides of it, a box's arrow looks symmetric.
            if (!joinsStates && bundle.size() == 3)
                std::swap(bundle[1], bundle[2]);
            // Lower child numbers go above, or to the left.
            const QPointF normal = normalOf(axis.end() - axis.start());
            if (!joinsStates && (std::abs(normal.y()) > std::abs(normal.x()) ? normal.y() : normal.x()) < 0)
                std::ranges::reverse(bundle);
            const qreal spacing = std::min(joinsStates ? 40.0 : 15.0, 160.0 / static_cast<qreal>(bundle.size()));
            for (std::size_t lane = 0; lane < bundle.size(); ++lane)
                drawLine(bundle[lane], axis,
                         (static_cast<qreal>(lane) - static_cast<qreal>(bundle.size() - 1) / 2) * spacing);
        }
    }

    /// For a lone line of a box, the side away from the box's other lines; else the upper side.
    qreal openSide(const Diagram::Link& link) const
    {
        const QPointF normal = normalOf(unit(centres_[link.to] - centres_[link.from]));
        qreal crowding = normal.y() * 0.01;
        if (const Diagram::Shape& shape = diagram_.shapes[link.shape]; shape.node != Diagram::none) {
            const auto pull = [&](StateId state) {
                const QPointF towards = unit(centres_[diagram_.nodeOf(state)] - centres_[shape.node]);
                const QPointF own =
                    unit(centres_[link.from == shape.node ? link.to : link.from] - centres_[shape.node]);
                return QPointF::dotProduct(normal, towards) * (1 + QPointF::dotProduct(own, towards));
            };
            crowding += pull(shape.parent);
            for (const StateId child : shape.children)
                crowding += pull(child);
        }
        return crowding <= 0 ? 1 : -1;
    }

    void drawLine(std::size_t index, const Curve& axis, qreal sideways)
    {
        const Diagram::Link& link = diagram_.links[index];
        Curve curve = axis;
        if (sideways != 0) {
            std::vector<QPointF> controls = axis.controls();
            const QPointF normal = normalOf(unit(axis.end() - axis.start()));
            for (std::size_t at = 0; at < controls.size(); ++at) {
                const bool isEnd = at == 0 || at + 1 == controls.size();
                controls[at] += normal * (isEnd ? std::clamp(sideways * 0.45, -7.0, 7.0) : sideways);
            }
            curve = Curve(std::move(controls));
        }
        const bool isAlongAxis = link.from == diagram_.graph.edges[link.edge].from;
        outward_[index] = (sideways >= 0) == isAlongAxis ? 1 : -1;
        if (sideways == 0)
            outward_[index] = openSide(link);
        setCurve(index, isAlongAxis ? curve : curve.reversed());
    }

    void setCurve(std::size_t index, const Curve& fromCentreToCentre)
    {
        const Diagram::Link& link = diagram_.links[index];
        Curve& curve = geometry_.links[index].curve;
        const qreal clearance = link.hasArrow ? 0.8 : 0;
        if (fromCentreToCentre.isStraight()) {
            const QPointF direction = unit(centres_[link.to] - centres_[link.from]);
            curve = Curve::line(rimPoint(link.from, direction), rimPoint(link.to, -direction) - direction * clearance);
        } else {
            curve =
                fromCentreToCentre.leaving([&](QPointF point) { return distanceTo(link.from, point) < 0; }).reversed();
            curve = curve.leaving([&](QPointF point) { return distanceTo(link.to, point) < clearance; }).reversed();
        }
        takenDirections_[link.from].push_back(unit(curve.start() - centres_[link.from]));
        takenDirections_[link.to].push_back(unit(curve.end() - centres_[link.to]));
        // In a dense diagram no spot is clear of lines, and looking for one is slow.
        if (diagram_.links.size() <= mostLinksAvoided)
            space_.addLine(curve);
    }

    /// The direction with the most room around a node, leaning towards `preferred`.
    QPointF takeFreeDirection(std::size_t node, qreal preferred)
    {
        constexpr int directions = 24;
        QPointF best;
        qreal least = HUGE_VAL;
        for (int turn = 0; turn < directions; ++turn) {
            const QPointF direction = polar(1, preferred + 2 * halfTurn * turn / directions);
            qreal crowding = 0.35;
            for (const QPointF taken : takenDirections_[node])
                crowding = std::max(crowding, QPointF::dotProduct(direction, taken));
            const QPointF ahead = centres_[node] + direction * 70;
            for (std::size_t other = 0; other < centres_.size(); ++other) {
                if (other != node && (ahead - centres_[other]).manhattanLength() < 160 && distanceTo(other, ahead) < 22)
                    crowding += 0.3;
            }
            crowding += 0.03 * (1 - QPointF::dotProduct(direction, polar(1, preferred))) + (turn % 6 == 0 ? 0 : 0.04);
            if (crowding < least) {
                least = crowding;
                best = direction;
            }
        }
        takenDirections_[node].push_back(best);
        return best;
    }

    Curve incomingArrow(std::size_t node, QPointF direction)
    {
        const QPointF rim = rimPoint(node, direction);
        Curve arrow = Curve::line(rim + direction * 30, rim + direction * 0.8);
        space_.addLine(arrow);
        return arrow;
    }

    void drawEntries()
    {
        for (std::size_t node = 0; node < centres_.size(); ++node) {
            if (const StateId state = diagram_.nodes[node].state; state && isInitial(*diagram_.block, state))
                geometry_.nodes[node].entry = incomingArrow(node, takeFreeDirection(node, halfTurn));
        }
    }

    void drawLoop(std::size_t index)
    {
        const std::size_t node = diagram_.links[index].from;
        const QPointF direction = takeFreeDirection(node, -halfTurn / 2);
        const QPointF base = rimPoint(node, direction) - direction * 10;
        const QPointF side = normalOf(direction);
        setCurve(index, Curve({base + side * 5, base + direction * 56 + side * 36, base + direction * 56 - side * 36,
                               base - side * 5}));
    }

    void drawOtherwise()
    {
        const std::size_t node = diagram_.nodeOf(diagram_.block->automaton.otherwise());
        if (node == Diagram::none)
            return;
        const QPointF direction = takeFreeDirection(node, halfTurn);
        geometry_.otherwiseArrow = incomingArrow(node, direction);
        const QSizeF size = otherwiseText().size() + QSizeF(6, 2);
        geometry_.otherwiseLabel = space_.claim(
            size, 1, [&](int) { return geometry_.otherwiseArrow.start() + direction * reachOf(size, direction); });
    }

    QPointF beside(std::size_t link, qreal position, qreal side, QSizeF size) const
    {
        const Curve& curve = geometry_.links[link].curve;
        const QPointF normal = normalOf(curve.directionAt(position)) * outward_[link] * side;
        return curve.at(position) + normal * (reachOf(size, normal) + 1);
    }

    void placeLabel(std::size_t link)
    {
        const std::size_t shape = diagram_.links[link].shape;
        if (const std::size_t node = diagram_.shapes[shape].node; node != Diagram::none) {
            geometry_.labels[shape] = geometry_.nodes[node].box;
            return;
        }
        static constexpr std::array positions{0.5, 0.42, 0.58, 0.34, 0.66, 0.25, 0.75};
        const QSizeF size = diagram_.shapes[shape].labelSize + QSizeF(6, 2);
        geometry_.labels[shape] = space_.claim(size, 2 * positions.size(), [&](int choice) {
            const auto at = static_cast<std::size_t>(choice);
            return beside(link, positions.at(at % positions.size()), at < positions.size() ? 1 : -1, size);
        });
    }

    void placeNumber(std::size_t index)
    {
        const Diagram::Link& link = diagram_.links[index];
        if (link.child == Diagram::none)
            return;
        const QSizeF size = childNumberText(link.child).size() + QSizeF(2, -2);
        const qreal fromBox = diagram_.nodes[link.from].state ? -1 : 1;
        geometry_.links[index].number = space_.claim(size, 10, [&](int choice) {
            const int stepsAway = choice / 2;
            const qreal position = geometry_.links[index].curve.positionAfter(fromBox * (11 + 8 * stepsAway));
            return beside(index, position, choice % 2 == 0 ? 1 : -1, size);
        });
    }

    void placeTag(std::size_t node)
    {
        if (!diagram_.nodes[node].state)
            return;
        constexpr int directions = 12;
        const QSizeF size(26, 20);
        geometry_.nodes[node].tag = space_.claim(size, directions, [&](int choice) {
            const QPointF direction = polar(1, halfTurn * (2.0 * choice / directions - 1.0 / 3));
            return rimPoint(node, direction) + direction * (reachOf(size, direction) + 2);
        });
    }

    DiagramGeometry& geometry_;
    const Diagram& diagram_;
    const Centres& centres_;
    LabelSpace space_;
    std::vector<std::vector<QPointF>> takenDirections_;
    /// For each link, the side of it (by `normalOf`) that faces away from its bundle.
    std::vector<qreal> outward_;
};

} // namespace

DiagramGeometry::DiagramGeometry(const Diagram& diagram, const Centres& centres, const Routes& routes)
{
    if (diagram.block)
        GeometryBuilder(*this, diagram, centres).build(routes);
}

Typeset otherwiseText()
{
    return Typeset::words("otherwise", TextStyle::Small);
}

Typeset childNumberText(std::size_t child)
{
    return Typeset::words(std::to_string(child), TextStyle::Number);
}

} // namespace espalier
