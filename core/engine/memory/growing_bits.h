#pragma once

#include "engine/base/sparse_bits.h"

#include <algorithm>

namespace espalier {

/// A sparse bit set that only grows, 64 members at a time.
class GrowingBits {
public:
    SparseBits bits() const { return words_; }

    /// Adds the word's members, and returns those that are new.
    BitWord add(BitWord word)
    {
        auto at = std::ranges::lower_bound(words_, word.index, {}, &BitWord::index);
        if (at == words_.end() || at->index != word.index)
            at = words_.insert(at, {0, word.index});
        word.bits &= ~at->bits;
        at->bits |= word.bits;
        return word;
    }

    /// Whether the bit is new.
    bool add(std::uint32_t bit) { return add({std::uint64_t{1} << (bit % bitsInWord), bit / bitsInWord}).bits != 0; }

private:
    std::vector<BitWord> words_;
};

} // namespace espalier
