#include "engine/trees/context.h"

#include "engine/trees/rebuild.h"

namespace espalier {

std::size_t holeCount(const Tree& context)
{
    std::size_t count = 0;
    for (const NodeId node : context.nodes())
        count += context.isHole(node) ? 1 : 0;
    return count;
}

Tree plug(const Tree& context, std::span<const Tree> fillings)
{
    Tree result;
    std::size_t used = 0;
    rebuildInto(result, context, context.root(), [&](NodeId node) {
        if (!context.isHole(node) || used == fillings.size())
            return NodeId();
        const Tree& filling = fillings[used++];
        return result.addCopy(filling, filling.root());
    });
    return result;
}

Tree contextAround(const Tree& tree, NodeId node)
{
    return replaceSubtree(tree, node, holeTree());
}

Tree replaceSubtrees(const Tree& tree, std::span<const Replacement> replacements)
{
    IdVector<NodeId, const Tree*> subtrees(tree.nodeCount(), nullptr);
    for (const Replacement& replacement : replacements)
        subtrees[replacement.node] = &replacement.subtree;
    Tree result;
    rebuildInto(result, tree, tree.root(), [&](NodeId node) {
        return subtrees[node] ? result.addCopy(*subtrees[node], subtrees[node]->root()) : NodeId();
    });
    return result;
}

Tree replaceSubtree(const Tree& tree, NodeId node, Tree replacement)
{
    const Replacement only{node, std::move(replacement)};
    return replaceSubtrees(tree, std::span(&only, 1));
}

Tree joinTrees(std::string_view name, std::span<const Tree> children)
{
    Tree result;
    std::vector<NodeId> roots;
    for (const Tree& child : children)
        roots.push_back(result.addCopy(child, child.root()));
    result.add(name, roots);
    return result;
}

} // namespace espalier
