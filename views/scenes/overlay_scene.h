#pragma once

#include "engine/trace/overlay.h"
#include "model/performance.h"
#include "views/layout/tree_layout.h"
#include "views/picture/picture.h"

namespace espalier {

/// The remarks on one node, one below the other, with the top left corner at the origin.
Picture remarksPicture(std::span<const Overlay::Remark* const> remarks);

/// The remarks of each node that has some. They point into the overlay.
std::map<NodeId, std::vector<const Overlay::Remark*>> remarksByNode(const Overlay& overlay);

/// An arc between two nodes that are drawn; its curve is empty if one of them is folded away.
Picture::Edge arcEdge(const Overlay::Arc& arc, const TreeLayout& layout);

/// The overlay's comparison and further trees in a row, with the top left corner at the origin.
Picture asidesPicture(const Overlay& overlay, const Stores* stores);

} // namespace espalier
