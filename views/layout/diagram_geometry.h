#pragma once

#include "views/layout/diagram.h"
#include "views/layout/graphviz_client.h"

namespace espalier {

/// Where every line and label of a diagram goes. It depends only on the diagram, the centres and the
/// routes, so a saved document comes back as it was.
struct DiagramGeometry {
    DiagramGeometry() = default;
    DiagramGeometry(const Diagram& diagram, const Centres& centres, const Routes& routes);

    struct Node {
        QRectF box;
        qreal cornerRadius = 0;
        /// For an initial state, its incoming arrow.
        Curve entry;
        /// For a state, room for a short tag.
        QRectF tag;
    };
    struct Link {
        Curve curve;
        /// For a child's line, its number.
        QRectF number;
    };

    std::vector<Node> nodes;
    std::vector<Link> links;
    /// For each shape, the box of its labels.
    std::vector<QRectF> labels;
    /// For the state that `otherwise` leads to: the word and its arrow.
    QRectF otherwiseLabel;
    Curve otherwiseArrow;
};

Typeset otherwiseText();
Typeset childNumberText(std::size_t child);

} // namespace espalier
