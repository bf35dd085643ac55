#include "engine/finite/tuples.h"

#include "engine/base/saturating.h"

namespace espalier {

std::uint64_t tupleCount(std::span<const StateSet> sets)
{
    std::uint64_t count = 1;
    for (const StateSet set : sets)
        count = saturatingProduct(count, set.size());
    return count;
}

std::vector<StateId> firstUncoveredTuple(const RuleIndex& index, SymbolId symbol, std::span<const StateSet> sets)
{
    std::vector<StateId> found;
    forEachTuple(sets, [&](std::span<const StateId> tuple) {
        if (!index.group(symbol, tuple).empty())
            return true;
        found.assign(tuple.begin(), tuple.end());
        return false;
    });
    return found;
}

} // namespace espalier
