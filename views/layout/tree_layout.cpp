#include "views/layout/tree_layout.h"

#include "views/picture/curve.h"

#include <algorithm>

namespace espalier {
namespace {

constexpr std::size_t mostInTop = 15;
constexpr std::size_t mostChildrenShown = 2000;

/// The left and right end of each level of a subtree, deepest first so that a parent is one more entry.
struct Contour {
    std::vector<std::pair<qreal, qreal>> levels;
    /// Added to every entry.
    qreal shift = 0;

    std::pair<qreal, qreal> at(std::size_t depth) const
    {
        const auto [left, right] = levels[levels.size() - 1 - depth];
        return {left + shift, right + shift};
    }
    void set(std::size_t depth, qreal left, qreal right)
    {
        levels[levels.size() - 1 - depth] = {left - shift, right - shift};
    }
    void addTop(qreal left, qreal right) { levels.emplace_back(left - shift, right - shift); }
};

/// Puts `right` as close beside `left` as it fits, merges it in, and returns how far it moved.
qreal pack(Contour& left, Contour right, qreal gap)
{
    const std::size_t common = std::min(left.levels.size(), right.levels.size());
    qreal offset = 0;
    for (std::size_t depth = 0; depth < common; ++depth)
        offset = std::max(offset, left.at(depth).second + gap - right.at(depth).first);
    right.shift += offset;
    Contour& deeper = left.levels.size() >= right.levels.size() ? left : right;
    for (std::size_t depth = 0; depth < common; ++depth)
        deeper.set(depth, left.at(depth).first, right.at(depth).second);
    if (&deeper == &right)
        left = std::move(right);
    return offset;
}

} // namespace

TreeLayout::TreeLayout(const Tree& tree, const std::map<NodeId, Folding>& folding,
                       const std::function<qreal(NodeId)>& badgeWidth)
    : TreeLayout(
          tree, folding, [&](NodeId node) { return QSizeF(badgeWidth(node), 0); }, Metrics())
{
}

TreeLayout::TreeLayout(const Tree& tree, const std::map<NodeId, Folding>& folding,
                       const std::function<QSizeF(NodeId)>& room, const Metrics& metrics)
{
    // Breadth first, so that what is folded for lack of room is the bottom of the tree.
    IdVector<NodeId, std::uint64_t> sizes;
    std::vector<std::size_t> firstChild;
    std::vector<qreal> roomHeights;
    nodes.push_back({tree.root()});
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        const NodeId id = nodes[index].id;
        const auto children = tree.children(id);
        const auto chosen = folding.find(id);
        const bool isOpen = chosen != folding.end()
                                ? chosen->second == Folding::Open && children.size() <= mostChildrenShown
                                : tree.nodeCount() <= mostUnfolded || nodes.size() + children.size() <= mostInTop;
        firstChild.push_back(nodes.size());
        if (isOpen) {
            for (const NodeId child : children)
                nodes.push_back({child, index});
        } else if (!children.empty()) {
            if (sizes.empty())
                sizes = subtreeSizes(tree);
            nodes[index].hiddenCount = sizes[id] - 1;
        }
        Node& node = nodes[index];
        node.label = tree.isHole(id) ? Typeset::words("+", metrics.style) : Typeset::name(tree.name(id), metrics.style);
        const qreal padding = metrics.nodeHeight * 3 / 7;
        node.box =
            boxAround({}, {std::max(metrics.nodeHeight, node.label.size().width() + padding), metrics.nodeHeight});
        const QSizeF needed = room(id);
        node.badgeWidth = needed.width();
        roomHeights.push_back(needed.height());
        indices_[id] = index;
    }
    firstChild.push_back(nodes.size());
    spreadSideways(firstChild, metrics);
    spreadDownwards(roomHeights, metrics);
}

void TreeLayout::spreadSideways(const std::vector<std::size_t>& firstChild, const Metrics& metrics)
{
    std::vector<Contour> contours(nodes.size());
    std::vector<qreal> offsets(nodes.size());
    for (std::size_t index = nodes.size(); index-- > 0;) {
        Contour& contour = contours[index];
        Node& node = nodes[index];
        const std::size_t first = firstChild[index];
        const std::size_t end = firstChild[index + 1];
        for (std::size_t child = first; child < end; ++child)
            offsets[child] = pack(contour, std::move(contours[child]), metrics.gap);
        const qreal middle = first < end ? offsets[end - 1] / 2 : 0;
        for (std::size_t child = first; child < end; ++child)
            offsets[child] -= middle;
        contour.shift -= middle;
        if (node.hiddenCount > 0) {
            const qreal width = 26 + 8 * static_cast<qreal>(std::to_string(node.hiddenCount).size());
            node.fold = {-width / 2, metrics.nodeHeight / 2, width, metrics.levelHeight - 14};
            contour.addTop(-width / 2, width / 2);
        }
        contour.addTop(node.box.left(), node.box.right() + node.badgeWidth);
    }

    for (std::size_t index = 1; index < nodes.size(); ++index) {
        const qreal centre = nodes[nodes[index].parent].box.center().x() + offsets[index];
        nodes[index].box.translate(centre, 0);
        nodes[index].fold.translate(centre, 0);
    }
}

void TreeLayout::spreadDownwards(const std::vector<qreal>& roomHeights, const Metrics& metrics)
{
    std::vector<std::size_t> depths;
    std::vector<qreal> rowHeights;
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        depths.push_back(index == 0 ? 0 : depths[nodes[index].parent] + 1);
        rowHeights.resize(std::max(rowHeights.size(), depths.back() + 1));
        rowHeights[depths.back()] = std::max(rowHeights[depths.back()], roomHeights[index]);
    }
    std::vector<qreal> rows{0};
    for (std::size_t depth = 1; depth < rowHeights.size(); ++depth)
        rows.push_back(rows.back() + std::max(metrics.levelHeight,
                                              (rowHeights[depth - 1] + rowHeights[depth]) / 2 + metrics.gap * 1.5));
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        Node& node = nodes[index];
        node.box.translate(0, rows[depths[index]]);
        node.fold.translate(0, rows[depths[index]]);
        const qreal overhang = std::max(0.0, roomHeights[index] - node.box.height()) / 2;
        bounds |= node.box.adjusted(0, -overhang, node.badgeWidth, overhang) | node.fold;
    }
}

std::size_t TreeLayout::indexOf(NodeId node) const
{
    const auto found = indices_.find(node);
    return found == indices_.end() ? none : found->second;
}

} // namespace espalier
