#pragma once

#include "views/picture/curve.h"

namespace espalier {

/// The sizes and connections of a diagram: all that placing and routing need, and safe on any thread.
struct LayoutGraph {
    enum class Role : std::uint8_t { State, Box, Constant };

    struct Node {
        Role role = Role::State;
        QSizeF size;
        /// Extra room that loops and their labels need.
        qreal halo = 0;
        bool isSquare = false;

        qreal cornerRadius() const
        {
            return role == Role::Box || isSquare ? 0 : std::min(size.width(), size.height()) / 2;
        }
    };

    /// Stands for all the lines between two different nodes.
    struct Edge {
        std::size_t from = 0;
        std::size_t to = 0;
        /// The distance between the centres that looks best.
        qreal length = 0;
        std::size_t lineCount = 1;
    };

    std::vector<Node> nodes;
    std::vector<Edge> edges;
};

using Centres = std::vector<QPointF>;

/// The free space between two nodes at these centres; negative if they overlap.
qreal gapBetween(const LayoutGraph::Node& first, QPointF firstCentre, const LayoutGraph::Node& second,
                 QPointF secondCentre);

/// Whether the straight line from `from` to `to` comes within `margin` of the node.
bool passesThrough(QPointF from, QPointF to, const LayoutGraph::Node& node, QPointF centre, qreal margin);

} // namespace espalier
