#pragma once

#include "views/canvas/tree_canvas.h"

namespace espalier {

/// Marks the node that a dragged subtree would replace.
void drawDropTarget(Picture& picture, const QRectF& box);
/// Draws a faint copy of the subtree at `root`, moved by `offset`.
void drawCarriedSubtree(Picture& picture, std::span<const TreeLayout::Node> nodes, NodeId root, QPointF offset);

/// A press on a node: a click, or a drag that carries its subtree onto another node.
std::unique_ptr<Gesture> subtreeGesture(TreeCanvas& canvas, NodeId source, std::function<void()> onClick);

} // namespace espalier
