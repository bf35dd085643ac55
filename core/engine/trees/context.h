#pragma once

#include "engine/trees/tree.h"

namespace espalier {

// Contexts are trees with holes. These functions take trees without sharing, and take linear time.

std::size_t holeCount(const Tree& context);

/// C[t₁, ..., tₙ]: fills the holes from left to right. Holes beyond the last filling stay.
Tree plug(const Tree& context, std::span<const Tree> fillings);

/// The context that `tree` is around `node`.
Tree contextAround(const Tree& tree, NodeId node);

struct Replacement {
    NodeId node;
    Tree subtree;
};

/// `tree` with subtrees replaced. A replacement inside a replaced subtree has no effect.
Tree replaceSubtrees(const Tree& tree, std::span<const Replacement> replacements);
Tree replaceSubtree(const Tree& tree, NodeId node, Tree replacement);

/// The tree `name(children...)`.
Tree joinTrees(std::string_view name, std::span<const Tree> children);

} // namespace espalier
