#include "engine/finite/subsets/subset_table.h"

#include <algorithm>

namespace espalier {

SubsetTable::SubsetTable(const FiniteAutomaton& automaton) : rootWords_(automaton.states().size() / bitsInWord + 1)
{
    for (const StateId root : automaton.rootStates())
        rootWords_[root.index() / bitsInWord] |= std::uint64_t{1} << (root.index() % bitsInWord);
    intern({});
}

SubsetId SubsetTable::intern(SparseBits set)
{
    const std::uint64_t hash = hashOf(set);
    if (const SubsetId known = index_.find(hash, [&](SubsetId id) { return std::ranges::equal(bits(id), set); }))
        return known;
    subsetLimit.check(size());
    bitWordLimit.check(sets_.wordCount());
    const SubsetId id(size());
    Summary summary{.stateCount = bitCount(set)};
    for (const BitWord& word : set) {
        summary.folded |= word.bits;
        summary.hasRootState = summary.hasRootState || (word.bits & rootWords_[word.index]) != 0;
    }
    summaries_.push_back(summary);
    sets_.add(set);
    index_.insert(hash, id);
    return id;
}

SubsetId SubsetTable::intersection(SubsetId left, SubsetId right)
{
    if (isSubset(left, right))
        return left;
    intersect(bits(left), bits(right), scratch_);
    return intern(scratch_);
}

std::vector<StateId> SubsetTable::states(SubsetId set) const
{
    std::vector<StateId> result;
    forEachBit(bits(set), [&](std::uint32_t bit) { result.emplace_back(bit); });
    return result;
}

} // namespace espalier
