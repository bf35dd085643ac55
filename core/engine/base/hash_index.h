#pragma once

#include "engine/base/id.h"

#include <string_view>
#include <utility>

namespace espalier {

constexpr std::uint64_t mixHash(std::uint64_t seed, std::uint64_t value)
{
    const std::uint64_t product = (seed ^ value) * 0x9E3779B97F4A7C15ULL + 1;
    return product ^ (product >> 29U);
}

/// Quick for the short names that automata have.
constexpr std::uint64_t hashText(std::string_view text)
{
    std::uint64_t hash = 0;
    for (const char byte : text)
        hash = hash * 257 + static_cast<unsigned char>(byte);
    return mixHash(hash, 0);
}

/// Finds ids by the hash of keys that the owner stores. It holds no keys and no pointers, so its owner
/// stays a plain value with flat arrays, which a general hash map cannot offer.
template <class IdType> class HashIndex {
public:
    /// The id inserted under `hash` that `matches`, or none.
    template <class Matches> IdType find(std::uint64_t hash, const Matches& matches) const
    {
        if (slots_.empty())
            return {};
        const std::size_t mask = slots_.size() - 1;
        const auto shortHash = static_cast<std::uint32_t>(hash);
        for (std::size_t at = shortHash & mask; slots_[at].id; at = (at + 1) & mask) {
            if (slots_[at].hash == shortHash && matches(slots_[at].id))
                return slots_[at].id;
        }
        return {};
    }

    void insert(std::uint64_t hash, IdType id)
    {
        if (2 * ++count_ > slots_.size())
            reserve(count_);
        place({static_cast<std::uint32_t>(hash), id});
    }

    void reserve(std::size_t count)
    {
        std::size_t size = 16;
        while (size < 2 * count)
            size *= 2;
        if (size <= slots_.size())
            return;
        for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(size))) {
            if (slot.id)
                place(slot);
        }
    }

private:
    struct Slot {
        std::uint32_t hash = 0;
        IdType id;
    };

    void place(Slot slot)
    {
        const std::size_t mask = slots_.size() - 1;
        std::size_t at = slot.hash & mask;
        while (slots_[at].id)
            at = (at + 1) & mask;
        slots_[at] = slot;
    }

    std::vector<Slot> slots_;
    std::size_t count_ = 0;
};

} // namespace espalier
