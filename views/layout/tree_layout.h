#pragma once

#include "engine/trees/tree.h"
#include "views/picture/typeset.h"

#include <QRectF>
#include <functional>
#include <map>

namespace espalier {

/// A tidy drawing of a tree: children in order, each parent centred above them, subtrees as close as
/// their outlines allow (Reingold and Tilford).
struct TreeLayout {
    static constexpr std::size_t none = SIZE_MAX;
    /// Of a tree with more nodes only the top is drawn, and what the user unfolds.
    static constexpr std::size_t mostUnfolded = 300;

    struct Node {
        NodeId id;
        std::size_t parent = none;
        Typeset label;
        QRectF box;
        /// The room kept to its right.
        qreal badgeWidth = 0;
        /// For a folded subtree, the triangle below and how many nodes it hides.
        QRectF fold;
        std::uint64_t hiddenCount = 0;
    };

    enum class Folding : std::uint8_t { Folded, Open };

    struct Metrics {
        qreal levelHeight = 62;
        qreal nodeHeight = 28;
        qreal gap = 14;
        TextStyle style = TextStyle::Label;
    };

    TreeLayout() = default;
    /// The tree must not share subtrees. `badgeWidth` says how much room a node needs to its right.
    TreeLayout(const Tree& tree, const std::map<NodeId, Folding>& folding,
               const std::function<qreal(NodeId)>& badgeWidth);
    /// `room` is kept to the right of a node, centred on its row. Rows move apart for it.
    TreeLayout(const Tree& tree, const std::map<NodeId, Folding>& folding, const std::function<QSizeF(NodeId)>& room,
               const Metrics& metrics);

    /// The index of a node that is drawn, or none.
    std::size_t indexOf(NodeId node) const;

    /// Parents come before their children, and siblings are adjacent.
    std::vector<Node> nodes;
    QRectF bounds;

private:
    void spreadSideways(const std::vector<std::size_t>& firstChild, const Metrics& metrics);
    void spreadDownwards(const std::vector<qreal>& roomHeights, const Metrics& metrics);

    std::map<NodeId, std::size_t> indices_;
};

} // namespace espalier
