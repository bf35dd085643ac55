#pragma once

#include "engine/trees/alphabet.h"

#include <span>

namespace espalier {

/// A ranked tree in flat arrays. Children come before their parent and the root is last, so a loop over
/// the nodes is a bottom-up walk and nothing recurses on depth. Every node must be reachable from the root.
///
/// A node may be a hole, which makes the tree a context. A node may also have several parents, so that
/// an exponentially large tree stays small; `unfold` undoes that.
class Tree {
public:
    /// Adds a node above `children`, which must not point into this tree.
    NodeId add(std::string_view name, std::span<const NodeId> children = {});
    NodeId addHole();

    /// Appends the subtree of `source` at `top`, node for node and in post-order, and returns its root.
    NodeId addCopy(const Tree& source, NodeId top);

    std::size_t nodeCount() const { return symbols_.size(); }
    IdRange<NodeId> nodes() const { return IdRange<NodeId>(nodeCount()); }
    NodeId root() const { return NodeId(nodeCount() - 1); }

    const Alphabet& alphabet() const { return alphabet_; }
    /// None for a hole.
    SymbolId symbol(NodeId node) const { return symbols_[node]; }
    /// "?" for a hole.
    const std::string& name(NodeId node) const { return isHole(node) ? holeName() : alphabet_[symbols_[node]].name; }
    bool isHole(NodeId node) const { return !symbols_[node]; }
    std::span<const NodeId> children(NodeId node) const
    {
        const std::uint32_t begin = childOffsets_[node.index()];
        return std::span(children_).subspan(begin, childOffsets_[node.index() + 1] - begin);
    }

    bool hasHoles() const { return hasHoles_; }
    bool isShared() const { return children_.size() + 1 > nodeCount(); }

private:
    static const std::string& holeName();

    NodeId append(SymbolId symbol, std::span<const NodeId> children);

    Alphabet alphabet_;
    IdVector<NodeId, SymbolId> symbols_;
    std::vector<std::uint32_t> childOffsets_{0};
    std::vector<NodeId> children_;
    bool hasHoles_ = false;
};

/// The number of nodes in each subtree, counting shared ones every time; saturates.
IdVector<NodeId, std::uint64_t> subtreeSizes(const Tree& tree);
std::uint64_t unfoldedSize(const Tree& tree);

/// The subtree at `top` without sharing. Check `unfoldedSize` first: it may be exponentially larger.
Tree subtree(const Tree& tree, NodeId top);
Tree unfold(const Tree& tree);

/// The tree that is a single hole.
Tree holeTree();

} // namespace espalier
