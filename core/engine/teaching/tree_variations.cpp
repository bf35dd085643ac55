#include "engine/teaching/tree_variations.h"

#include "engine/trees/context.h"

namespace espalier::teaching {
namespace {

constexpr std::size_t mostModels = 256;
constexpr std::size_t mostRemembered = 100'000;
constexpr std::size_t largestModel = 120;

std::uint64_t hashOf(const Tree& tree)
{
    std::uint64_t hash = 0;
    for (const NodeId node : tree.nodes())
        hash = mixHash(mixHash(hash, hashText(tree.name(node))), tree.children(node).size());
    return hash;
}

} // namespace

TreeVariations::TreeVariations(Alphabet alphabet) : alphabet_(std::move(alphabet))
{
    for (const SymbolId symbol : alphabet_.ids()) {
        if (alphabet_[symbol].arity == 0)
            constants_.push_back(symbol);
    }
}

void TreeVariations::addModel(const Tree& tree)
{
    if (unfoldedSize(tree) > largestModel || tree.hasHoles() || modelHashes_.size() == mostRemembered)
        return;
    for (const SymbolId symbol : tree.alphabet().translationTo(alphabet_)) {
        if (!symbol)
            return;
    }
    Tree model = unfold(tree);
    if (!modelHashes_.insert(hashOf(model)).second)
        return;
    if (models_.size() < mostModels)
        models_.push_back(std::move(model));
    else
        models_[below(mostModels)] = std::move(model);
}

Tree TreeVariations::next()
{
    constexpr std::size_t mostChanges = 3;
    Tree tree = changed(models_[below(models_.size())]);
    for (std::size_t more = below(mostChanges); more > 0 && tree.nodeCount() <= largestModel; --more)
        tree = changed(tree);
    return tree;
}

Tree TreeVariations::changed(const Tree& tree)
{
    const NodeId node = anyNode(tree);
    switch (below(4)) {
    case 0:
        // An ancestor pumps, and a descendant cuts.
        return replaceSubtree(tree, node, subtree(tree, anyNode(tree)));
    case 1: {
        const Tree& donor = models_[below(models_.size())];
        return replaceSubtree(tree, node, subtree(donor, anyNode(donor)));
    }
    default:
        return replaceSubtree(tree, node, rebuiltTop(tree, node));
    }
}

Tree TreeVariations::rebuiltTop(const Tree& tree, NodeId node)
{
    const Symbol& symbol = alphabet_[SymbolId(below(alphabet_.size()))];
    if (symbol.arity > largestModel)
        return subtree(tree, node);
    const auto old = tree.children(node);
    const bool keepsChildren = below(2) == 0;
    Tree top;
    std::vector<NodeId> children;
    for (std::size_t at = 0; at < symbol.arity; ++at) {
        if (keepsChildren && at < old.size())
            children.push_back(top.addCopy(tree, old[at]));
        else if (below(symbol.arity) == 0)
            children.push_back(top.addCopy(tree, node));
        else
            children.push_back(top.add(alphabet_[constants_[below(constants_.size())]].name));
    }
    top.add(symbol.name, children);
    return top;
}

} // namespace espalier::teaching
