#include "model/tree_edits.h"

#include "engine/trees/context.h"
#include "engine/trees/position.h"
#include "formats/text/term.h"
#include "formats/text/unicode.h"

#include <algorithm>

namespace espalier {
namespace {

constexpr std::size_t mostSlots = 1000;

std::vector<Tree> childTrees(const Tree& tree, NodeId node)
{
    std::vector<Tree> children;
    for (const NodeId child : tree.children(node))
        children.push_back(subtree(tree, child));
    return children;
}

} // namespace

Tree withSymbol(const Tree& tree, NodeId node, const Symbol& symbol)
{
    std::vector<Tree> children = childTrees(tree, node);
    children.resize(symbol.arity, holeTree());
    return replaceSubtree(tree, node, joinTrees(symbol.name, children));
}

Tree withParentInserted(const Tree& tree, NodeId node, const Symbol& symbol)
{
    std::vector<Tree> children{subtree(tree, node)};
    children.resize(std::max<std::size_t>(symbol.arity, 1), holeTree());
    return replaceSubtree(tree, node, joinTrees(symbol.name, children));
}

Tree withSubtreeRemoved(const Tree& tree, NodeId node)
{
    if (!tree.isHole(node) || node == tree.root())
        return contextAround(tree, node);
    const Ancestry ancestry(tree);
    std::vector<Tree> siblings = childTrees(tree, ancestry.parent(node));
    siblings.erase(siblings.begin() + ancestry.childNumber(node));
    return replaceSubtree(tree, ancestry.parent(node), joinTrees(tree.name(ancestry.parent(node)), siblings));
}

Tree withSubtreeDropped(const Tree& tree, NodeId source, NodeId target, Transfer transfer)
{
    std::vector<Replacement> replacements{{target, subtree(tree, source)}};
    if (transfer == Transfer::Move)
        replacements.push_back({source, subtree(tree, target)});
    return replaceSubtrees(tree, replacements);
}

Tree withTypedNode(const Tree& tree, NodeId node, std::string_view typed, const Alphabet& known)
{
    const std::size_t slash = typed.rfind('/');
    if (slash != std::string_view::npos && slash > 0 && slash + 1 < typed.size() &&
        std::ranges::all_of(typed.substr(slash + 1), isDigit)) {
        const std::string name =
            Lexer(typed.substr(0, slash), Lexer::Mode::Typed).expectName(translatable("a symbol")).text;
        return withSymbol(tree, node,
                          {name, Lexer(typed.substr(slash + 1)).expectNumber(translatable("an arity"), mostSlots)});
    }
    const Tree term = parseTerm(typed);
    if (term.nodeCount() > 1 || term.hasHoles() || typed.ends_with(')')) {
        if (unfoldedSize(term) > largestUnfoldedTerm)
            throw SyntaxError(0, i18n("expected a smaller term here; use the text for this one"));
        return replaceSubtree(tree, node, term);
    }
    Symbol symbol{term.name(term.root()), tree.children(node).size()};
    for (const SymbolId id : known.ids()) {
        if (known[id].name == symbol.name && !known.find(symbol.name, symbol.arity) && known[id].arity <= mostSlots)
            symbol.arity = known[id].arity;
    }
    return withSymbol(tree, node, symbol);
}

} // namespace espalier
