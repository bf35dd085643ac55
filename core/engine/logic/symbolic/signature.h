#pragma once

#include "engine/logic/formula.h"

namespace espalier::logic {

/// A place in the reading of a node: its arity, and how many of its children have been read.
using Level = std::size_t;

/// An alphabet as machines read it. Symbols of one arity that the formula never names are one letter.
class Signature {
public:
    /// The symbols of one arity.
    struct Rank {
        Level first = 0;
        /// Where all children have been read.
        Level last = 0;
        /// A symbol for each letter. Track `b` is bit `b` of a letter's number; larger numbers mean the last.
        std::vector<SymbolId> letters;
    };

    struct Place {
        std::size_t rank = 0;
        std::size_t letter = 0;
    };

    /// The formula must outlive it. Throws BudgetExceeded if the arities are absurd.
    explicit Signature(const Formula& formula);

    const Alphabet& alphabet() const { return *alphabet_; }
    const std::vector<Rank>& ranks() const { return ranks_; }
    Place placeOf(SymbolId symbol) const { return places_[symbol]; }
    std::size_t levelCount() const { return rankOfLevel_.size(); }
    const Rank& rankAt(Level level) const { return ranks_[rankOfLevel_[level]]; }
    bool isFirst(Level level) const { return rankAt(level).first == level; }
    bool isLast(Level level) const { return rankAt(level).last == level; }
    bool hasSiblings() const { return hasSiblings_; }

private:
    const Alphabet* alphabet_;
    std::vector<Rank> ranks_;
    IdVector<SymbolId, Place> places_;
    std::vector<std::size_t> rankOfLevel_;
    bool hasSiblings_ = false;
};

} // namespace espalier::logic
