#include "views/canvas/diagram_hit.h"

#include "views/scenes/diagram_scene.h"

namespace espalier {

DiagramHit hitAt(const DiagramLayout& layout, QPointF point, qreal pixel)
{
    using Part = DiagramHit::Part;
    const Diagram& diagram = layout.diagram();
    const DiagramGeometry& geometry = layout.geometry();
    if (!diagram.block || !layout.isPlaced())
        return {};

    for (std::size_t note = diagram.block->notes.size(); note-- > 0;) {
        if (noteBox(diagram.block->notes[note]).contains(point))
            return {.part = Part::Note, .note = note};
    }
    for (std::size_t index = 0; index < diagram.shapes.size(); ++index) {
        if (!grown(geometry.labels[index], 1).contains(point))
            continue;
        DiagramHit hit{.part = Part::Shape, .node = diagram.shapes[index].node, .shape = index};
        for (const Diagram::Shape::Label& label : diagram.shapes[index].labels) {
            if (boxAround(geometry.labels[index].center() + label.offset, label.text.size()).contains(point))
                hit.rule = label.rule;
        }
        return hit;
    }
    for (std::size_t node = 0; node < diagram.nodes.size() && diagram.nodes[node].state; ++node) {
        const qreal distance = distanceToOutline(point, geometry.nodes[node].box, geometry.nodes[node].cornerRadius);
        if (distance < std::min(5 * pixel, 9.0))
            return {.part = distance > -7 ? Part::Rim : Part::State, .node = node, .state = diagram.nodes[node].state};
    }
    DiagramHit hit;
    qreal nearest = 6 * pixel;
    for (std::size_t link = 0; link < diagram.links.size(); ++link) {
        const DiagramGeometry::Link& drawn = geometry.links[link];
        const qreal distance = drawn.number.contains(point) ? nearest / 2 : drawn.curve.distanceTo(point);
        if (distance < nearest) {
            nearest = distance;
            hit = {.part = Part::Line, .shape = diagram.links[link].shape, .link = link};
        }
    }
    return hit;
}

} // namespace espalier
