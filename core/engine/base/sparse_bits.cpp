#include "engine/base/sparse_bits.h"

#include <algorithm>

namespace espalier {

std::uint32_t bitCount(SparseBits set)
{
    std::uint32_t count = 0;
    for (const BitWord& word : set)
        count += static_cast<std::uint32_t>(std::popcount(word.bits));
    return count;
}

bool isSubset(SparseBits small, SparseBits large)
{
    auto at = large.begin();
    for (const BitWord& word : small) {
        while (at != large.end() && at->index < word.index)
            ++at;
        if (at == large.end() || at->index != word.index || (word.bits & ~at->bits) != 0)
            return false;
    }
    return true;
}

void intersect(SparseBits left, SparseBits right, std::vector<BitWord>& result)
{
    result.clear();
    auto at = right.begin();
    for (const BitWord& word : left) {
        while (at != right.end() && at->index < word.index)
            ++at;
        if (at == right.end())
            return;
        if (at->index == word.index && (word.bits & at->bits) != 0)
            result.push_back({word.bits & at->bits, word.index});
    }
}

SparseBits BitAccumulator::take()
{
    constexpr std::size_t sortingCost = 16;
    if (touchedCount_ * sortingCost < words_.size()) {
        std::sort(touched_.begin(), touched_.begin() + static_cast<std::ptrdiff_t>(touchedCount_));
    } else {
        std::size_t count = 0;
        for (std::uint32_t index = 0; count < touchedCount_; ++index) {
            touched_[count] = index;
            count += words_[index] != 0 ? 1 : 0;
        }
    }
    taken_.resize(std::exchange(touchedCount_, 0));
    for (std::size_t at = 0; at < taken_.size(); ++at)
        taken_[at] = {std::exchange(words_[touched_[at]], 0), touched_[at]};
    return taken_;
}

std::uint64_t hashOf(SparseBits set)
{
    std::uint64_t hash = 0;
    for (const BitWord& word : set)
        hash = mixHash(hash + word.index, word.bits);
    return mixHash(hash, set.size());
}

} // namespace espalier
