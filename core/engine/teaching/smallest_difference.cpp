#include "engine/teaching/smallest_difference.h"

#include "engine/base/saturating.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/inclusion/pair_search.h"
#include "engine/finite/inclusion/pair_tree.h"

#include <algorithm>
#include <queue>
#include <unordered_map>

namespace espalier::teaching {
namespace {

class SmallestFirst {
public:
    SmallestFirst(const FiniteAutomaton& left, const FiniteAutomaton& right, Budget& budget)
        : left_(left), budget_(budget), leftSides_(left), isBelowRoot_(statesBelowRoots(left)),
          symbols_(left.alphabet().translationTo(right.alphabet())), machine_(right, budget),
          settled_(left.states().size())
    {
    }

    std::optional<Tree> find()
    {
        for (const LeftSideId id : leftSides_.ids()) {
            if (leftSides_[id].children.empty())
                offer(id, {});
        }
        while (!waiting_.empty()) {
            const PairId id = waiting_.top().second;
            waiting_.pop();
            const Pair pair = pairs_[id];
            if (isBeaten(pair.state, pair.set))
                continue;
            if (left_.isRootState(pair.state) && !machine_.sets().hasRootState(pair.set))
                return treeOf(id);
            settled_[pair.state].push_back(id);
            for (const LeftSides::Use use : leftSides_.uses(pair.state))
                combine(id, use);
        }
        return std::nullopt;
    }

private:
    struct Pair {
        StateId state;
        SubsetId set;
        LeftSideId leftSide;
        std::size_t firstChild = 0;
        std::uint64_t treeSize = 0;
    };
    using Waiting = std::pair<std::uint64_t, PairId>;

    /// Settled pairs have trees no larger than any that is still to come.
    bool isBeaten(StateId state, SubsetId set)
    {
        budget_.spend(1 + settled_[state].size());
        return std::ranges::any_of(settled_[state],
                                   [&](PairId known) { return machine_.sets().isSubset(pairs_[known].set, set); });
    }

    /// Offers every tuple of settled pairs that has `newest` at the place of `use`.
    void combine(PairId newest, LeftSides::Use use)
    {
        const auto children = leftSides_[use.leftSide].children;
        if (std::ranges::any_of(children, [&](StateId child) { return settled_[child].empty(); }))
            return;
        std::vector<std::size_t> digits(children.size());
        std::vector<PairId> tuple(children.size());
        for (std::size_t carry = 0; carry < children.size();) {
            for (std::size_t at = 0; at < children.size(); ++at)
                tuple[at] = at == use.position ? newest : settled_[children[at]][digits[at]];
            offer(use.leftSide, tuple);
            for (carry = 0; carry < children.size(); ++carry) {
                if (carry != use.position && ++digits[carry] < settled_[children[carry]].size())
                    break;
                digits[carry] = 0;
            }
        }
    }

    void offer(LeftSideId leftSide, std::span<const PairId> children)
    {
        budget_.spend(1 + children.size());
        const SymbolId symbol = leftSides_[leftSide].symbol;
        std::uint64_t size = symbol ? 1 : 0;
        sets_.clear();
        for (const PairId child : children) {
            size = saturatingSum(size, pairs_[child].treeSize);
            sets_.push_back(pairs_[child].set);
        }
        const SubsetId set = symbol ? machine_.successor(symbols_[symbol], sets_) : sets_.front();
        for (const StateId parent : leftSides_.parents(leftSide)) {
            if (!isBelowRoot_[parent])
                continue;
            const auto [best, isNew] = bestSize_.try_emplace(std::uint64_t{parent.index()} << 32U | set.index(), size);
            if (!isNew && best->second <= size)
                continue;
            best->second = size;
            if (isBeaten(parent, set))
                continue;
            waiting_.emplace(size, PairId(pairs_.size()));
            pairs_.push_back({parent, set, leftSide, children_.size(), size});
            children_.insert(children_.end(), children.begin(), children.end());
        }
        pairLimit.check(std::max({pairs_.size(), bestSize_.size(), children_.size() / 4}));
    }

    std::span<const PairId> childrenOf(PairId pair) const
    {
        return std::span(children_).subspan(pairs_[pair].firstChild, leftSides_[pairs_[pair].leftSide].children.size());
    }

    Tree treeOf(PairId top) const
    {
        return treeOfPair(
            top, left_.alphabet(), [&](PairId id) { return childrenOf(id); },
            [&](PairId id) { return leftSides_[pairs_[id].leftSide].symbol; });
    }

    const FiniteAutomaton& left_;
    Budget& budget_;
    LeftSides leftSides_;
    IdVector<StateId, bool> isBelowRoot_;
    IdVector<SymbolId, SymbolId> symbols_;
    SubsetMachine machine_;

    IdVector<PairId, Pair> pairs_;
    std::vector<PairId> children_;
    IdVector<StateId, std::vector<PairId>> settled_;
    /// By state and set, the size of the smallest tree offered so far.
    std::unordered_map<std::uint64_t, std::uint64_t> bestSize_;
    std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> waiting_;
    std::vector<SubsetId> sets_;
};

} // namespace

std::optional<Tree> smallestInDifference(const FiniteAutomaton& left, const FiniteAutomaton& right, Budget& budget)
{
    const ExplicitRules rules(left, ExplicitRules::Silent::Keep, budget);
    return SmallestFirst(*rules, right, budget).find();
}

} // namespace espalier::teaching
