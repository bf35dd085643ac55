#pragma once

#include "engine/finite/rule_index.h"

namespace espalier {

/// The number of tuples with an i-th state from the i-th set; saturates.
std::uint64_t tupleCount(std::span<const StateSet> sets);

/// Calls `visit(tuple)` on those tuples in lexicographic order until it returns false.
template <class Visit> void forEachTuple(std::span<const StateSet> sets, const Visit& visit)
{
    if (tupleCount(sets) == 0)
        return;
    std::vector<std::size_t> digits(sets.size());
    std::vector<StateId> tuple;
    for (const StateSet set : sets)
        tuple.push_back(set.front());
    while (visit(std::span<const StateId>(tuple))) {
        std::size_t position = sets.size();
        do {
            if (position-- == 0)
                return;
            digits[position] = (digits[position] + 1) % sets[position].size();
            tuple[position] = sets[position][digits[position]];
        } while (digits[position] == 0);
    }
}

/// The first tuple from `sets` that no rule for `symbol` covers. There must be one.
std::vector<StateId> firstUncoveredTuple(const RuleIndex& index, SymbolId symbol, std::span<const StateSet> sets);

} // namespace espalier
