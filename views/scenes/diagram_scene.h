#pragma once

#include "views/layout/diagram_layout.h"
#include "views/scenes/highlights.h"

namespace espalier {

/// The diagram at a moment (which may be null). Its bounds are the same at every step.
Picture diagramPicture(const DiagramLayout& layout, const Moment* moment, Side side, const Pointing& pointing = {});

/// The sheet that a note is written on.
QRectF noteBox(const Note& note);

/// Where a neighbourhood should move to show what the step does; nothing if it shows that already.
std::optional<Focus> focusFor(const Diagram& diagram, const Moment& moment, Side side);

} // namespace espalier
