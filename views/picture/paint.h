#pragma once

#include "views/picture/ink.h"

namespace espalier {

// What a look means in lines and colours, for the painter and for formats that describe a drawing themselves.

bool isEmphasised(Mark mark);
qreal lineWidthOf(const Look& look);
/// Edges are drawn in layers 0 to 2: dimmed lines below the others, and highlighted ones on top.
int layerOf(const Look& look);

/// Whether the shorter sides are half circles.
bool isRounded(Picture::Outline outline);
bool isDoubled(Picture::Outline outline);
/// How far the second line of a doubled outline is inside the first.
inline constexpr qreal doubleOutlineGap = 3.8;

struct NodePaint {
    NodePaint(Picture::Outline outline, const Look& look, const Ink& ink);

    bool hasOutline = false;
    QColor line;
    qreal width = 1;
    bool isDashed = false;
    QColor fill;
    QColor text;
};

} // namespace espalier
