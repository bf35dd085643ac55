#pragma once

#include "engine/trees/tree.h"

namespace espalier {

/// The child numbers, from 0, on the way from the root to a node.
using Position = std::vector<std::uint32_t>;

/// The node at `position`, or none if the tree has no such position.
NodeId nodeAt(const Tree& tree, const Position& position);

/// "0.1.0", or "ε" for the root.
std::string positionText(const Position& position);

/// The way up from each node. A shared node gets one of its positions.
class Ancestry {
public:
    explicit Ancestry(const Tree& tree);

    /// None for the root.
    NodeId parent(NodeId node) const { return links_[node].parent; }
    std::uint32_t childNumber(NodeId node) const { return links_[node].childNumber; }
    std::uint32_t depth(NodeId node) const { return links_[node].depth; }
    Position position(NodeId node) const;
    /// Whether `node` is `top` or lies below it.
    bool isWithin(NodeId node, NodeId top) const;

    /// "the root", "node 0.1", or for a deep node its depth and last steps. Takes constant time.
    std::string describe(NodeId node) const;

private:
    struct Link {
        NodeId parent;
        std::uint32_t childNumber = 0;
        std::uint32_t depth = 0;
    };
    IdVector<NodeId, Link> links_;
};

} // namespace espalier
