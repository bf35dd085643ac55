#include "engine/rewriting/term_relation.h"

#include "engine/base/size_limit.h"

#include <algorithm>

namespace espalier::rewriting {
namespace {

constexpr SizeLimit subtermLimit{25'000, translatable("distinct subterms of rules")};

template <class Visit> void forEachTerm(std::uint64_t bits, std::size_t wordIndex, const Visit& visit)
{
    for (; bits != 0; bits &= bits - 1)
        visit(TermId(wordIndex * bitsInWord + static_cast<std::size_t>(std::countr_zero(bits))));
}

} // namespace

void TermSet::addAll(const TermSet& other)
{
    for (std::size_t index = 0; index < words_.size(); ++index)
        words_[index] |= other.words_[index];
}

TermId TermSet::first(const TermSet& other, std::uint64_t flip) const
{
    for (std::size_t index = 0; index < words_.size(); ++index) {
        if (const std::uint64_t bits = words_[index] & (other.words_[index] ^ flip))
            return TermId(index * bitsInWord + static_cast<std::size_t>(std::countr_zero(bits)));
    }
    return {};
}

std::vector<TermId> TermSet::members() const
{
    std::vector<TermId> members;
    for (std::size_t index = 0; index < words_.size(); ++index)
        forEachTerm(words_[index], index, [&](TermId term) { members.push_back(term); });
    return members;
}

std::size_t TermSet::count() const
{
    std::size_t count = 0;
    for (const std::uint64_t word : words_)
        count += static_cast<std::size_t>(std::popcount(word));
    return count;
}

TermRelation::TermRelation(std::size_t termCount)
{
    subtermLimit.check(termCount);
    for (auto* sets : {&rights_, &lefts_, &untaken_})
        sets->assign(termCount, TermSet(termCount));
    isWaiting_.assign(termCount, false);
}

void TermRelation::addProduct(const TermSet& lefts, const TermSet& rights, TermId telling, Budget& budget)
{
    std::vector<TermId> rows;
    std::vector<BitWord> columns;
    for (std::uint32_t index = 0; index < lefts.words_.size(); ++index) {
        forEachTerm(lefts.words_[index] & ~lefts_[telling].words_[index], index,
                    [&](TermId left) { rows.push_back(left); });
        if (rights.words_[index] != 0)
            columns.push_back({rights.words_[index], index});
    }
    budget.spend(lefts.cost());
    for (const TermId left : rows) {
        const std::size_t before = count_;
        for (const BitWord& column : columns) {
            const std::uint64_t fresh = column.bits & ~rights_[left].words_[column.index];
            rights_[left].words_[column.index] |= fresh;
            untaken_[left].words_[column.index] |= fresh;
            forEachTerm(fresh, column.index, [&](TermId right) {
                lefts_[right].add(left);
                ++count_;
            });
        }
        budget.spend(columns.size() + count_ - before);
        if (!isWaiting_[left])
            waiting_.push_back(left);
        isWaiting_[left] = true;
    }
}

std::vector<TermPair> TermRelation::takeNew()
{
    std::vector<TermPair> pairs;
    while (pairs.empty() && nextWaiting_ < waiting_.size()) {
        const TermId left = waiting_[nextWaiting_++];
        isWaiting_[left] = false;
        for (const TermId right : untaken_[left].members())
            pairs.push_back({left, right});
        std::ranges::fill(untaken_[left].words_, 0);
    }
    if (2 * nextWaiting_ > waiting_.size())
        waiting_.erase(waiting_.begin(),
                       waiting_.begin() + static_cast<std::ptrdiff_t>(std::exchange(nextWaiting_, 0)));
    return pairs;
}

} // namespace espalier::rewriting
