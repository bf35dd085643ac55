#include "engine/memory/memory_stores.h"

namespace espalier {

StoreId MemoryStores::idOf(MemorySetId memory)
{
    for (std::vector<MemorySetId> pending{memory}; !pending.empty();) {
        budget_.spend();
        const MemorySetId next = pending.back();
        const MemoryCellId cell = sets_.root(next);
        std::vector<StoreId> parts;
        for (const MemorySetId part : sets_.parts(cell)) {
            if (const auto known = ids_.find(part.index()); known != ids_.end())
                parts.push_back(known->second);
            else
                pending.push_back(part);
        }
        if (parts.size() == sets_.parts(cell).size()) {
            ids_[next.index()] = stores_.node(symbols_[sets_.symbol(cell)].name, parts);
            pending.pop_back();
        }
    }
    return ids_.at(memory.index());
}

} // namespace espalier
