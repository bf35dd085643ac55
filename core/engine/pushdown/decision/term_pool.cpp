#include "engine/pushdown/decision/term_pool.h"

#include "engine/grammars/term_fold.h"

namespace espalier::pushdown {

NodeId TermPool::add(SymbolId symbol, std::span<const NodeId> children)
{
    key_.assign(1, NodeId(symbol.index()));
    key_.insert(key_.end(), children.begin(), children.end());
    return nodes_.intern(key_).first;
}

NodeId TermPool::addRead(TermView input, std::span<const NodeId> leaves)
{
    if (input.empty())
        return leaves[0];
    std::size_t leaf = leaves.size();
    return foldTerm(input, scratch_, [&](TermItem item, std::span<const NodeId> children) {
        leaf -= item.arity == 0 ? 1 : 0;
        return item.terminal() ? add(item.terminal(), children) : leaves[leaf];
    });
}

Tree TermPool::treeAt(NodeId root, const Alphabet& alphabet) const
{
    IdVector<NodeId, bool> isBelow(root.index() + 1, false);
    isBelow[root] = true;
    for (std::size_t index = isBelow.size(); index-- > 0;) {
        if (!isBelow[NodeId(index)])
            continue;
        for (const NodeId child : children(NodeId(index)))
            isBelow[child] = true;
    }
    Tree tree;
    IdVector<NodeId, NodeId> copies(isBelow.size());
    std::vector<NodeId> copied;
    for (const NodeId node : IdRange<NodeId>(isBelow.size())) {
        if (!isBelow[node])
            continue;
        copied.clear();
        for (const NodeId child : children(node))
            copied.push_back(copies[child]);
        copies[node] = tree.add(alphabet[symbol(node)].name, copied);
    }
    return tree;
}

} // namespace espalier::pushdown
