#pragma once

#include "engine/base/buckets.h"
#include "engine/trace/sentence.h"
#include "engine/trees/position.h"

namespace espalier::rewriting {

using TermId = Id<struct GroundTermTag>;

/// Ground terms, each stored once, so that equal terms have equal ids. Children come before their parents.
class Terms {
public:
    const Alphabet& alphabet() const { return alphabet_; }
    SymbolId addSymbol(std::string_view name, std::size_t arity) { return alphabet_.intern(name, arity); }

    /// `children` must not point into this table.
    TermId make(SymbolId symbol, std::span<const TermId> children);
    /// None if the term is not here.
    TermId find(SymbolId symbol, std::span<const TermId> children) const;
    /// Adds a tree without holes, and its symbols.
    TermId add(const Tree& tree);
    /// `term` with the subterm at `position` replaced.
    TermId replaced(TermId term, const Position& position, TermId replacement);

    std::size_t count() const { return symbols_.size(); }
    IdRange<TermId> ids() const { return IdRange<TermId>(count()); }
    SymbolId symbol(TermId term) const { return symbols_[term]; }
    /// Valid until the next term is made.
    std::span<const TermId> children(TermId term) const
    {
        return std::span(children_).subspan(offsets_[term.index()], alphabet_[symbols_[term]].arity);
    }
    /// The number of nodes; saturates.
    std::uint64_t size(TermId term) const { return sizes_[term]; }

    /// The distinct subterms in increasing order, so that `term` is last.
    std::vector<TermId> subterms(TermId term) const;
    /// The tree shares its equal subtrees.
    Tree tree(TermId term) const;
    /// "f(a, g(b))". Subterms past `mostNames` become "…".
    Sentence phrase(TermId term, std::size_t mostNames = 16) const;

private:
    Alphabet alphabet_;
    IdVector<TermId, SymbolId> symbols_;
    IdVector<TermId, std::uint64_t> sizes_;
    std::vector<std::size_t> offsets_;
    std::vector<TermId> children_;
    HashIndex<TermId> index_;
};

/// Where a term stands as a child.
struct TermUse {
    TermId parent;
    std::uint32_t position = 0;
};

/// For each term its uses, in increasing order of their parents.
Buckets<TermId, TermUse> usesOfTerms(const Terms& terms);

/// As `Terms::phrase`.
Sentence treePhrase(const Tree& tree, std::size_t mostNames = 16);

} // namespace espalier::rewriting
