#pragma once

#include "views/canvas/tree_canvas.h"

namespace espalier {

/// A press on a node: a click, or a drag that carries its subtree onto another node.
std::unique_ptr<Gesture> subtreeGesture(TreeCanvas& canvas, NodeId source, std::function<void()> onClick);

} // namespace espalier
