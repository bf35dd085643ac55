#include "engine/rewriting/terms.h"

#include "engine/base/saturating.h"

#include <algorithm>
#include <unordered_set>

namespace espalier::rewriting {
namespace {

std::uint64_t hashOf(SymbolId symbol, std::span<const TermId> children)
{
    std::uint64_t hash = mixHash(0, symbol.index());
    for (const TermId child : children)
        hash = mixHash(hash, child.index());
    return hash;
}

/// `source` is a Tree or Terms.
template <class Source, class Node> Sentence phraseOf(const Source& source, Node top, std::size_t mostNames)
{
    Sentence phrase;
    std::vector<std::pair<Node, std::size_t>> path;
    std::size_t names = 0;
    const auto enter = [&](Node node) {
        ++names;
        phrase << Name{source.alphabet()[source.symbol(node)].name};
        if (!source.children(node).empty())
            path.emplace_back(node, 0);
    };
    for (enter(top); !path.empty();) {
        const auto children = source.children(path.back().first);
        const std::size_t next = path.back().second++;
        if (next < children.size())
            phrase << (next == 0 ? "(" : ", ");
        if (next < children.size() && names < mostNames) {
            enter(children[next]);
        } else {
            phrase << (next < children.size() ? "…)" : ")");
            path.pop_back();
        }
    }
    return phrase;
}

} // namespace

TermId Terms::find(SymbolId symbol, std::span<const TermId> children) const
{
    return index_.find(hashOf(symbol, children), [&](TermId term) {
        return symbols_[term] == symbol && std::ranges::equal(this->children(term), children);
    });
}

TermId Terms::make(SymbolId symbol, std::span<const TermId> children)
{
    if (const TermId known = find(symbol, children))
        return known;
    std::uint64_t size = 1;
    for (const TermId child : children)
        size = saturatingSum(size, sizes_[child]);
    const TermId term(count());
    symbols_.push_back(symbol);
    sizes_.push_back(size);
    offsets_.push_back(children_.size());
    children_.insert(children_.end(), children.begin(), children.end());
    index_.insert(hashOf(symbol, children), term);
    return term;
}

TermId Terms::add(const Tree& tree)
{
    IdVector<NodeId, TermId> made;
    std::vector<TermId> children;
    for (const NodeId node : tree.nodes()) {
        children.clear();
        for (const NodeId child : tree.children(node))
            children.push_back(made[child]);
        made.push_back(make(addSymbol(tree.name(node), children.size()), children));
    }
    return made.back();
}

TermId Terms::replaced(TermId term, const Position& position, TermId replacement)
{
    std::vector<TermId> path{term};
    for (const std::uint32_t childNumber : position)
        path.push_back(children(path.back())[childNumber]);
    std::vector<TermId> siblings;
    for (std::size_t depth = position.size(); depth-- > 0;) {
        siblings.assign(children(path[depth]).begin(), children(path[depth]).end());
        siblings[position[depth]] = replacement;
        replacement = make(symbol(path[depth]), siblings);
    }
    return replacement;
}

std::vector<TermId> Terms::subterms(TermId term) const
{
    std::vector<TermId> found{term};
    std::unordered_set<std::uint32_t> seen;
    for (std::size_t next = 0; next < found.size(); ++next) {
        for (const TermId child : children(found[next])) {
            if (seen.insert(child.index()).second)
                found.push_back(child);
        }
    }
    std::ranges::sort(found);
    return found;
}

Tree Terms::tree(TermId term) const
{
    const std::vector<TermId> parts = subterms(term);
    Tree tree;
    std::vector<NodeId> nodes;
    for (const TermId part : parts) {
        nodes.clear();
        for (const TermId child : children(part))
            nodes.emplace_back(static_cast<std::size_t>(std::ranges::lower_bound(parts, child) - parts.begin()));
        tree.add(alphabet_[symbol(part)].name, nodes);
    }
    return tree;
}

Sentence Terms::phrase(TermId term, std::size_t mostNames) const
{
    return phraseOf(*this, term, mostNames);
}

Buckets<TermId, TermUse> usesOfTerms(const Terms& terms)
{
    return {terms.count(), [&](const auto& put) {
                for (const TermId parent : terms.ids()) {
                    std::uint32_t position = 0;
                    for (const TermId child : terms.children(parent))
                        put(child, TermUse{parent, position++});
                }
            }};
}

Sentence treePhrase(const Tree& tree, std::size_t mostNames)
{
    return phraseOf(tree, tree.root(), mostNames);
}

} // namespace espalier::rewriting
