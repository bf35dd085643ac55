#include "engine/trees/tree.h"

#include "engine/base/saturating.h"
#include "engine/trees/rebuild.h"

namespace espalier {

NodeId Tree::add(std::string_view name, std::span<const NodeId> children)
{
    return append(alphabet_.intern(name, children.size()), children);
}

const std::string& Tree::holeName()
{
    static const std::string name = "?";
    return name;
}

NodeId Tree::addHole()
{
    hasHoles_ = true;
    return append({}, {});
}

NodeId Tree::addCopy(const Tree& source, NodeId top)
{
    return rebuildInto(*this, source, top, [](NodeId) { return NodeId(); });
}

NodeId Tree::append(SymbolId symbol, std::span<const NodeId> children)
{
    symbols_.push_back(symbol);
    children_.insert(children_.end(), children.begin(), children.end());
    childOffsets_.push_back(static_cast<std::uint32_t>(children_.size()));
    return root();
}

IdVector<NodeId, std::uint64_t> subtreeSizes(const Tree& tree)
{
    IdVector<NodeId, std::uint64_t> sizes(tree.nodeCount(), 1);
    for (const NodeId node : tree.nodes()) {
        for (const NodeId child : tree.children(node))
            sizes[node] = saturatingSum(sizes[node], sizes[child]);
    }
    return sizes;
}

std::uint64_t unfoldedSize(const Tree& tree)
{
    return tree.isShared() ? subtreeSizes(tree).back() : tree.nodeCount();
}

Tree subtree(const Tree& tree, NodeId top)
{
    Tree result;
    result.addCopy(tree, top);
    return result;
}

Tree unfold(const Tree& tree)
{
    return subtree(tree, tree.root());
}

Tree holeTree()
{
    Tree tree;
    tree.addHole();
    return tree;
}

} // namespace espalier
