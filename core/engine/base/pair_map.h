#pragma once

#include "engine/base/hash_index.h"

namespace espalier {

/// Maps pairs of ids to ids, in one flat array. The first id of a pair is never none.
template <class First, class Second, class Value> class PairMap {
public:
    /// None if the pair has no value.
    Value find(First first, Second second) const { return slots_[slotOf(first, second)].value; }

    /// The pair's value, which starts as none. The reference is valid until the next call.
    Value& at(First first, Second second)
    {
        if (2 * count_ >= slots_.size())
            grow();
        Slot& slot = slots_[slotOf(first, second)];
        if (!slot.first) {
            slot = {first, second, {}};
            ++count_;
        }
        return slot.value;
    }

    std::size_t size() const { return count_; }

private:
    struct Slot {
        First first;
        Second second;
        Value value;
    };

    std::size_t slotOf(First first, Second second) const
    {
        const std::uint64_t key = std::uint64_t{first.index()} << 32U | second.index();
        std::size_t at = (key * 0x9E3779B97F4A7C15ULL) >> shift_;
        while (slots_[at].first && (slots_[at].first != first || slots_[at].second != second))
            at = (at + 1) & (~std::uint64_t{0} >> shift_);
        return at;
    }

    void grow()
    {
        const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
        --shift_;
        for (const Slot& slot : old) {
            if (slot.first)
                slots_[slotOf(slot.first, slot.second)] = slot;
        }
    }

    std::vector<Slot> slots_ = std::vector<Slot>(64);
    /// 64 less the logarithm of the number of slots.
    unsigned shift_ = 58;
    std::size_t count_ = 0;
};

} // namespace espalier
