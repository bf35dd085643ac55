#include "engine/finite/inclusion/pair_search.h"

#include "engine/base/saturating.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/inclusion/pair_tree.h"

#include <algorithm>

namespace espalier {

PairSearch::PairSearch(const FiniteAutomaton& left, const FiniteAutomaton& right, Order order, Budget& budget)
    : left_(left), order_(order), budget_(budget), leftSides_(left), isBelowRoot_(statesBelowRoots(left)),
      symbols_(left.alphabet().translationTo(right.alphabet())), machine_(right, budget),
      antichains_(left.states().size()), combined_(left.states().size()), offered_(std::bit_ceil(4 * leftSides_.size()))
{
    for (const LeftSideId id : leftSides_.ids()) {
        if (leftSides_[id].children.empty())
            offer(id, machine_.successor(symbols_[leftSides_[id].symbol], {}));
    }
}

PairId PairSearch::advance()
{
    while (!waiting_.empty() && pairs_[waiting_.top().pair].isDropped)
        waiting_.pop();
    if (waiting_.empty() || counterexample_)
        return {};
    const PairId pair = waiting_.top().pair;
    waiting_.pop();
    const StateId state = pairs_[pair].state;
    const Member newest{pairs_[pair].set, pair};
    std::erase_if(combined_[state], [&](Member member) { return pairs_[member.pair].isDropped; });
    combined_[state].push_back(newest);
    for (const LeftSides::Use use : leftSides_.uses(state)) {
        if (counterexample_ || pairs_[pair].isDropped)
            break;
        combine(newest, use);
    }
    return pair;
}

void PairSearch::combine(Member newest, LeftSides::Use use)
{
    const auto [symbol, children] = leftSides_[use.leftSide];
    for (const StateId child : children) {
        if (combined_[child].empty())
            return;
    }
    tuple_.resize(children.size());
    tupleSets_.resize(children.size());
    digits_.assign(children.size(), 0);
    const auto choose = [&](std::size_t position) {
        const Member member = position == use.position ? newest : combined_[children[position]][digits_[position]];
        tuple_[position] = member.pair;
        tupleSets_[position] = member.set;
    };
    for (std::size_t position = 0; position < children.size(); ++position)
        choose(position);
    for (std::size_t position = 0; position < children.size() && !counterexample_;) {
        budget_.spend();
        offer(use.leftSide, symbol ? machine_.successor(symbols_[symbol], tupleSets_) : newest.set);
        for (position = 0; position < children.size(); ++position) {
            if (position == use.position)
                continue;
            if (++digits_[position] == combined_[children[position]].size())
                digits_[position] = 0;
            choose(position);
            if (digits_[position] != 0)
                break;
        }
    }
}

void PairSearch::offer(LeftSideId leftSide, SubsetId set)
{
    const std::uint64_t hash = mixHash(std::uint64_t{leftSide.index()} << 32U, set.index()) >> 20U;
    if (std::exchange(offered_[hash & (offered_.size() - 1)], {leftSide, set}) == std::pair(leftSide, set))
        return;
    for (const StateId parent : leftSides_.parents(leftSide)) {
        const std::vector<Member>& antichain = antichains_[parent];
        budget_.spend(antichain.size());
        if (isBelowRoot_[parent] &&
            std::ranges::none_of(antichain, [&](Member member) { return sets().isSubset(member.set, set); }))
            add(parent, set, leftSide);
    }
}

void PairSearch::add(StateId state, SubsetId set, LeftSideId leftSide)
{
    if (counterexample_)
        return;
    droppedCount_ += std::erase_if(antichains_[state], [&](Member member) {
        return pairs_[member.pair].isDropped = sets().isSubset(set, member.set);
    });
    std::uint64_t treeSize = leftSides_[leftSide].symbol ? 1 : 0;
    for (const PairId child : tuple_)
        treeSize = saturatingSum(treeSize, pairs_[child].treeSize);
    const PairId pair(pairs_.size());
    pairs_.push_back({state, set, leftSide, static_cast<std::uint32_t>(children_.size()), treeSize});
    children_.insert(children_.end(), tuple_.begin(), tuple_.end());
    pairLimit.check(std::max(pairs_.size(), children_.size() / 4));
    antichains_[state].push_back({set, pair});
    waiting_.push({order_ == Order::SmallestSet ? sets().stateCount(set) : treeSize, pair});
    if (left_.isRootState(state) && !sets().hasRootState(set))
        counterexample_ = pair;
}

Rule PairSearch::ruleOf(PairId pair) const
{
    const auto [symbol, children] = leftSides_[pairs_[pair].leftSide];
    return {symbol, children, pairs_[pair].state};
}

std::span<const PairId> PairSearch::childrenOf(PairId pair) const
{
    return std::span(children_).subspan(pairs_[pair].firstChild, ruleOf(pair).children.size());
}

Tree PairSearch::treeOf(PairId pair) const
{
    return treeOfPair(
        pair, left_.alphabet(), [&](PairId id) { return childrenOf(id); },
        [&](PairId id) { return ruleOf(id).symbol; });
}

} // namespace espalier
