#pragma once

#include "engine/trees/alphabet.h"
#include "engine/trees/tree.h"

#include <map>

namespace espalier {

/// The tree that a search's pair stands for, with shared subtrees. `childrenOf(pair)` gives pairs with smaller ids,
/// and `symbolOf(pair)` gives no symbol for a silent rule.
template <class Pair, class ChildrenOf, class SymbolOf>
Tree treeOfPair(Pair top, const Alphabet& alphabet, const ChildrenOf& childrenOf, const SymbolOf& symbolOf)
{
    std::map<Pair, NodeId> nodes{{top, {}}};
    for (auto at = nodes.rbegin(); at != nodes.rend(); ++at) {
        for (const Pair child : childrenOf(at->first))
            nodes.try_emplace(child);
    }
    Tree tree;
    std::vector<NodeId> children;
    for (auto& [pair, node] : nodes) {
        children.clear();
        for (const Pair child : childrenOf(pair))
            children.push_back(nodes[child]);
        const SymbolId symbol = symbolOf(pair);
        node = symbol ? tree.add(alphabet[symbol].name, children) : children.front();
    }
    return tree;
}

} // namespace espalier
