#pragma once

#include "engine/memory/memory_sets.h"
#include "engine/trace/stores.h"

#include <unordered_map>

namespace espalier {

/// Copies single memories into the stores of a trace, as steps mention them. Its arguments must outlive it.
class MemoryStores {
public:
    MemoryStores(const Alphabet& symbols, const MemorySets& sets, Stores& stores, Budget& budget)
        : symbols_(symbols), sets_(sets), stores_(stores), budget_(budget)
    {
    }

    StoreId idOf(MemorySetId memory);
    /// Cut short if it is large.
    Sentence phrase(MemorySetId memory) { return stores_.phrase(idOf(memory)); }

private:
    const Alphabet& symbols_;
    const MemorySets& sets_;
    Stores& stores_;
    Budget& budget_;
    std::unordered_map<std::uint32_t, StoreId> ids_;
};

} // namespace espalier
