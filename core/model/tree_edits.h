#pragma once

#include "engine/trees/tree.h"

namespace espalier {

// The edits of the tree canvas. Trees must not share subtrees.

/// The node gets this symbol. It keeps its first children, and empty slots stand for missing ones.
Tree withSymbol(const Tree& tree, NodeId node, const Symbol& symbol);
/// A new node with this symbol takes the place of `node`, which becomes its first child.
Tree withParentInserted(const Tree& tree, NodeId node, const Symbol& symbol);
/// A subtree becomes an empty slot. An empty slot goes, leaving its parent a child fewer.
Tree withSubtreeRemoved(const Tree& tree, NodeId node);

enum class Transfer : std::uint8_t { Move, Copy };
/// A move swaps the two subtrees, or replaces an ancestor. `target` must not lie within a moved `source`.
Tree withSubtreeDropped(const Tree& tree, NodeId source, NodeId target, Transfer transfer);

/// What a user typed for a node: a whole term such as `f(a, ?)`, or a symbol `f/2`, or a name. A name has
/// the node's own arity if `known` allows it, else its one arity in `known`. Throws SyntaxError.
Tree withTypedNode(const Tree& tree, NodeId node, std::string_view typed, const Alphabet& known);

} // namespace espalier
