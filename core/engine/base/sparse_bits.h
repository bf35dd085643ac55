#pragma once

#include "engine/base/hash_index.h"

#include <bit>
#include <span>

namespace espalier {

inline constexpr std::uint32_t bitsInWord = 64;

/// The `index`-th word of a bit set.
struct BitWord {
    std::uint64_t bits = 0;
    std::uint32_t index = 0;

    bool operator==(const BitWord&) const = default;
};

/// A bit set as its words that are not zero, in order. Dense sets are handled 64 members at a time, and
/// a small set from a large universe stays small.
using SparseBits = std::span<const BitWord>;

template <class Visit> void forEachBit(SparseBits set, const Visit& visit)
{
    for (const BitWord& word : set) {
        for (std::uint64_t bits = word.bits; bits != 0; bits &= bits - 1)
            visit(word.index * bitsInWord + static_cast<std::uint32_t>(std::countr_zero(bits)));
    }
}

std::uint32_t bitCount(SparseBits set);
bool isSubset(SparseBits small, SparseBits large);
/// `result` must not be one of the operands.
void intersect(SparseBits left, SparseBits right, std::vector<BitWord>& result);

/// Builds a union in time linear in what is added, whatever the size of the universe.
class BitAccumulator {
public:
    explicit BitAccumulator(std::size_t universe)
        : words_(universe / bitsInWord + 1), touched_(universe / bitsInWord + 2)
    {
    }

    void add(SparseBits set)
    {
        std::size_t count = touchedCount_;
        for (const BitWord& word : set) {
            touched_[count] = word.index;
            count += words_[word.index] == 0 ? 1 : 0;
            words_[word.index] |= word.bits;
        }
        touchedCount_ = count;
    }
    void add(std::uint32_t bit)
    {
        const BitWord word{std::uint64_t{1} << (bit % bitsInWord), bit / bitsInWord};
        add(SparseBits(&word, 1));
    }
    bool contains(std::uint32_t bit) const { return (words_[bit / bitsInWord] >> (bit % bitsInWord) & 1U) != 0; }

    /// Returns the union, valid until the next call, and starts afresh.
    SparseBits take();

private:
    std::vector<std::uint64_t> words_;
    std::vector<std::uint32_t> touched_;
    std::size_t touchedCount_ = 0;
    std::vector<BitWord> taken_;
};

/// Bit sets, numbered in the order they were added.
class BitsList {
public:
    /// `set` must not point into this list.
    void add(SparseBits set)
    {
        words_.insert(words_.end(), set.begin(), set.end());
        offsets_.push_back(static_cast<std::uint32_t>(words_.size()));
    }
    /// Valid until the next `add`.
    SparseBits operator[](std::size_t index) const
    {
        return {words_.data() + offsets_[index], words_.data() + offsets_[index + 1]};
    }
    std::size_t size() const { return offsets_.size() - 1; }
    std::size_t wordCount() const { return words_.size(); }

private:
    std::vector<BitWord> words_;
    std::vector<std::uint32_t> offsets_{0};
};

std::uint64_t hashOf(SparseBits set);

} // namespace espalier
