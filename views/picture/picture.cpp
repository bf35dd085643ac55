#include "views/picture/picture.h"

namespace espalier {

void Picture::addText(const Typeset& text, QPointF centre, Look look)
{
    nodes.push_back({Outline::None, boxAround(centre, text.size()), text, look});
}

void Picture::add(const Picture& other, QPointF offset)
{
    for (const Edge& edge : other.edges)
        edges.emplace_back(edge).curve.translate(offset);
    for (const Node& node : other.nodes)
        nodes.emplace_back(node).box.translate(offset);
    reserved |= other.reserved.translated(offset);
}

QRectF Picture::bounds() const
{
    QRectF box = reserved;
    for (const Node& node : nodes)
        box |= grown(node.box, 2);
    for (const Edge& edge : edges) {
        for (const QPointF point : edge.curve.polyline())
            box |= boxAround(point, {8, 8});
    }
    return box;
}

} // namespace espalier
