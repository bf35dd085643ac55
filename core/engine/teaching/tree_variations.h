#pragma once

#include "engine/trees/tree.h"

#include <random>
#include <unordered_set>

namespace espalier::teaching {

/// Makes trees that resemble given ones, by relabelling, cutting, grafting and pumping. Where few trees are
/// accepted, this reaches faults that lie beyond the sizes that can be enumerated. It always draws the same.
class TreeVariations {
public:
    explicit TreeVariations(Alphabet alphabet);

    /// Keeps a sample of the trees that it is given. Those that are large or leave the alphabet are ignored.
    void addModel(const Tree& tree);
    bool hasModels() const { return !models_.empty(); }
    /// There must be a model.
    Tree next();

private:
    std::size_t below(std::size_t bound) { return random_() % bound; }
    NodeId anyNode(const Tree& tree) { return NodeId(below(tree.nodeCount())); }
    Tree changed(const Tree& tree);
    /// Any symbol, with the children of `node`, or `node` itself, or leaves below it.
    Tree rebuiltTop(const Tree& tree, NodeId node);

    Alphabet alphabet_;
    std::vector<SymbolId> constants_;
    std::vector<Tree> models_;
    std::unordered_set<std::uint64_t> modelHashes_;
    std::mt19937_64 random_;
};

} // namespace espalier::teaching
