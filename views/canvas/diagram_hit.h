#pragma once

#include "views/layout/diagram_layout.h"

namespace espalier {

/// What is under the pointer in a diagram.
struct DiagramHit {
    enum class Part : std::uint8_t { Nothing, State, Rim, Shape, Line, Note };

    Part part = Part::Nothing;
    /// For a state, its rim, a box or a constant.
    std::size_t node = Diagram::none;
    StateId state;
    /// For a shape or one of its lines.
    std::size_t shape = Diagram::none;
    /// The rule whose symbol is under the pointer, if one is.
    RuleId rule;
    std::size_t link = Diagram::none;
    std::size_t note = Diagram::none;
};

/// `pixel` is the size of a screen pixel in the picture, so that targets stay easy to hit at any zoom.
DiagramHit hitAt(const DiagramLayout& layout, QPointF point, qreal pixel);

} // namespace espalier
