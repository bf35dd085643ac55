#pragma once

#include "views/canvas/diagram_canvas.h"

namespace espalier {

// The drags on a diagram. Each takes what to do if the press turns out to be a click.

using OnClick = std::function<void()>;

/// From a state's rim: to a state or to empty space for a new rule, or onto a rule for another child.
std::unique_ptr<Gesture> ruleGesture(DiagramCanvas& canvas, const DiagramHit& rim, OnClick onClick);
/// Between empty space and a state, either way round.
std::unique_ptr<Gesture> constantGesture(DiagramCanvas& canvas, const DiagramHit& start, QPointF point,
                                         OnClick onClick);
/// The end of a line: to a state to redirect it, or to a sibling line or the box to reorder.
std::unique_ptr<Gesture> redirectGesture(DiagramCanvas& canvas, const DiagramHit& line, QPointF point, OnClick onClick);

/// Moves the selection, which `onGrab` may change as the drag starts, snapping to the other nodes.
std::unique_ptr<Gesture> moveGesture(DiagramCanvas& canvas, const DiagramHit& grabbed, QPointF point, OnClick onGrab,
                                     OnClick onClick);
std::unique_ptr<Gesture> rubberBandGesture(DiagramCanvas& canvas, QPointF corner, Selection kept, OnClick onClick);

/// The centres with the selected states, their constants and the selected shapes moved.
Centres movedSelection(const Diagram& diagram, Centres centres, const Selection& selection, QPointF offset);
/// `selection` and everything whose centre is in the area.
Selection selectionWithin(const DiagramLayout& layout, const QRectF& area, Selection selection);

} // namespace espalier
