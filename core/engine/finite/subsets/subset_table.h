#pragma once

#include "engine/base/size_limit.h"
#include "engine/base/sparse_bits.h"
#include "engine/finite/automaton.h"

namespace espalier {

using SubsetId = Id<struct SubsetTag>;

inline constexpr SizeLimit subsetLimit{2'000'000, translatable("sets of states")};
inline constexpr SizeLimit bitWordLimit{32'000'000, translatable("words of bit sets")};

/// Distinct sets of states of one automaton.
class SubsetTable {
public:
    static constexpr SubsetId emptySet{0};

    explicit SubsetTable(const FiniteAutomaton& automaton);

    /// `set` must not point into this table. Throws BudgetExceeded at the limits above.
    SubsetId intern(SparseBits set);
    SubsetId intersection(SubsetId left, SubsetId right);

    std::size_t size() const { return sets_.size(); }
    /// Valid until the next new set.
    SparseBits bits(SubsetId set) const { return sets_[set.index()]; }
    std::vector<StateId> states(SubsetId set) const;
    std::uint32_t stateCount(SubsetId set) const { return summaries_[set].stateCount; }
    bool hasRootState(SubsetId set) const { return summaries_[set].hasRootState; }

    bool isSubset(SubsetId small, SubsetId large) const
    {
        if (small == large)
            return true;
        return (summaries_[small].folded & ~summaries_[large].folded) == 0 && stateCount(small) < stateCount(large) &&
               espalier::isSubset(bits(small), bits(large));
    }

private:
    struct Summary {
        /// The union of all words, which refutes most inclusions at once.
        std::uint64_t folded = 0;
        std::uint32_t stateCount = 0;
        bool hasRootState = false;
    };

    std::vector<std::uint64_t> rootWords_;
    BitsList sets_;
    IdVector<SubsetId, Summary> summaries_;
    HashIndex<SubsetId> index_;
    std::vector<BitWord> scratch_;
};

} // namespace espalier
