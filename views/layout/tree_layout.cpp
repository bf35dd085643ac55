#include "views/layout/tree_layout.h"

#include "views/picture/curve.h"

#include <algorithm>

namespace espalier {
namespace {

constexpr qreal levelHeight = 62;
constexpr qreal nodeHeight = 28;
constexpr qreal gap = 14;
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
qreal pack(Contour& left, Contour right)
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
{
    // Breadth first, so that what is folded for lack of room is the bottom of the tree.
    IdVector<NodeId, std::uint64_t> sizes;
    std::vector<std::size_t> firstChild;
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
        node.label = tree.isHole(id) ? Typeset::words("+", TextStyle::Label) : Typeset::name(tree.name(id));
        node.box = boxAround({}, {std::max(nodeHeight, node.label.size().width() + 12), nodeHeight});
        node.badgeWidth = badgeWidth(id);
        indices_[id] = index;
    }
    firstChild.push_back(nodes.size());

    std::vector<Contour> contours(nodes.size());
    std::vector<qreal> offsets(nodes.size());
    for (std::size_t index = nodes.size(); index-- > 0;) {
        Contour& contour = contours[index];
        Node& node = nodes[index];
        const std::size_t first = firstChild[index];
        const std::size_t end = firstChild[index + 1];
        for (std::size_t child = first; child < end; ++child)
            offsets[child] = pack(contour, std::move(contours[child]));
        const qreal middle = first < end ? offsets[end - 1] / 2 : 0;
        for (std::size_t child = first; child < end; ++child)
            offsets[child] -= middle;
        contour.shift -= middle;
        if (node.hiddenCount > 0) {
            const qreal width = 26 + 8 * static_cast<qreal>(std::to_string(node.hiddenCount).size());
            node.fold = {-width / 2, nodeHeight / 2, width, levelHeight - 14};
            contour.addTop(-width / 2, width / 2);
        }
        contour.addTop(node.box.left(), node.box.right() + node.badgeWidth);
    }

    for (std::size_t index = 0; index < nodes.size(); ++index) {
        Node& node = nodes[index];
        const QPointF centre =
            index == 0 ? QPointF() : nodes[node.parent].box.center() + QPointF(offsets[index], levelHeight);
        node.box.translate(centre);
        node.fold.translate(centre);
        bounds |= node.box.adjusted(0, 0, node.badgeWidth, 0) | node.fold;
    }
}

std::size_t TreeLayout::indexOf(NodeId node) const
{
    const auto found = indices_.find(node);
    return found == indices_.end() ? none : found->second;
}

} // namespace espalier
