#pragma once

#include "engine/base/sequence_table.h"
#include "engine/grammars/grammar.h"
#include "engine/trees/tree.h"

namespace espalier::pushdown {

/// Trees over symbol ids, in which equal subtrees are one node. Children have lower ids than their parents.
class TermPool {
public:
    /// The symbol may be none.
    NodeId add(SymbolId symbol, std::span<const NodeId> children = {});
    /// Adds what a rule reads, with a subtree for each of its leaves; those for constants are ignored.
    /// If the rule is silent, that is the one subtree.
    NodeId addRead(TermView input, std::span<const NodeId> leaves);

    SymbolId symbol(NodeId node) const { return SymbolId(nodes_[node][0].index()); }
    /// Valid until the next `add`.
    std::span<const NodeId> children(NodeId node) const { return nodes_[node].subspan(1); }
    std::size_t size() const { return nodes_.size(); }

    /// The tree at `root`, which shares its equal subtrees.
    Tree treeAt(NodeId root, const Alphabet& alphabet) const;

private:
    /// For each node the index of its symbol, then its children.
    SequenceTable<NodeId, NodeId> nodes_;
    std::vector<NodeId> key_;
    std::vector<NodeId> scratch_;
};

} // namespace espalier::pushdown
