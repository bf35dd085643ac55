#pragma once

#include "engine/base/budget.h"
#include "engine/base/sparse_bits.h"
#include "engine/rewriting/terms.h"

namespace espalier::rewriting {

/// A set of terms as dense bits. Sets that meet in an operation must have the same universe.
class TermSet {
public:
    explicit TermSet(std::size_t universe = 0) : words_(universe / bitsInWord + 1) {}

    bool has(TermId term) const { return (words_[term.index() / bitsInWord] >> (term.index() % bitsInWord) & 1U) != 0; }
    void add(TermId term) { words_[term.index() / bitsInWord] |= std::uint64_t{1} << (term.index() % bitsInWord); }
    void addAll(const TermSet& other);

    /// The least member that `other` has, or lacks; none if there is none.
    TermId firstAlsoIn(const TermSet& other) const { return first(other, 0); }
    TermId firstNotIn(const TermSet& other) const { return first(other, ~std::uint64_t{0}); }
    std::vector<TermId> members() const;
    std::size_t count() const;
    /// What one operation on the whole set costs.
    std::size_t cost() const { return words_.size() / 8 + 1; }

private:
    friend class TermRelation;
    TermId first(const TermSet& other, std::uint64_t flip) const;

    std::vector<std::uint64_t> words_;
};

struct TermPair {
    TermId left;
    TermId right;
};

/// A relation on terms that grows, and hands out each new pair once.
class TermRelation {
public:
    /// Throws BudgetExceeded if there are too many terms for a square of bits.
    explicit TermRelation(std::size_t termCount);

    bool has(TermId left, TermId right) const { return rights_[left].has(right); }
    const TermSet& rightsOf(TermId left) const { return rights_[left]; }
    const TermSet& leftsOf(TermId right) const { return lefts_[right]; }
    std::size_t count() const { return count_; }

    /// Relates each of `lefts` to each of `rights`, which may be this relation's own sets. A left that is related
    /// to `telling` must be related to all of `rights` already.
    void addProduct(const TermSet& lefts, const TermSet& rights, TermId telling, Budget& budget);
    /// The pairs of some left that have not been handed out; empty when there are none at all.
    std::vector<TermPair> takeNew();

private:
    IdVector<TermId, TermSet> rights_;
    IdVector<TermId, TermSet> lefts_;
    IdVector<TermId, TermSet> untaken_;
    /// The lefts that have untaken pairs, from `nextWaiting_` on.
    std::vector<TermId> waiting_;
    std::size_t nextWaiting_ = 0;
    IdVector<TermId, bool> isWaiting_;
    std::size_t count_ = 0;
};

} // namespace espalier::rewriting
