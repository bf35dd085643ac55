#pragma once

#include "engine/finite/subsets/subset_machine.h"
#include "engine/trees/tree.h"

#include <queue>

namespace espalier {

using PairId = Id<struct PairTag>;

inline constexpr SizeLimit pairLimit{10'000'000, translatable("pairs of a state and a set of states")};

/// Explores, upwards, the pairs (p, S) for which some tree reaches the state p of the left automaton and exactly
/// the states S of the right one. Only a pair with a root state and a set without one refutes inclusion, and
/// whatever (p, S) refutes, a pair with p and a smaller set does too. So for each state it keeps an antichain of
/// minimal sets (Bouajjani, Habermehl, Holík, Touili and Vojnar). Exponential at worst.
///
/// The left automaton must have no `otherwise`. Both, and the budget, must outlive the search.
class PairSearch {
public:
    /// Which pair is taken up next. Small sets make the search short, small trees the counterexample.
    enum class Order : std::uint8_t { SmallestSet, SmallestTree };

    struct Pair {
        StateId state;
        SubsetId set;
        /// How the first tree got there.
        LeftSideId leftSide;
        std::uint32_t firstChild = 0;
        std::uint64_t treeSize = 0;
        bool isDropped = false;
    };

    PairSearch(const FiniteAutomaton& left, const FiniteAutomaton& right, Order order, Budget& budget);

    /// Combines one more pair with the earlier ones and returns it; none once the question is settled.
    PairId advance();
    /// The pair that refutes inclusion, or none so far.
    PairId counterexample() const { return counterexample_; }

    const Pair& operator[](PairId pair) const { return pairs_[pair]; }
    /// The left automaton's rule that made the pair, and the pairs of its children.
    Rule ruleOf(PairId pair) const;
    std::span<const PairId> childrenOf(PairId pair) const;
    /// A tree with the pair, which shares subtrees.
    Tree treeOf(PairId pair) const;
    const SubsetTable& sets() const { return machine_.sets(); }

    std::size_t antichainSize() const { return pairs_.size() - droppedCount_; }
    std::size_t droppedCount() const { return droppedCount_; }

private:
    struct Member {
        SubsetId set;
        PairId pair;
    };
    struct Waiting {
        std::uint64_t priority = 0;
        PairId pair;

        bool operator<(const Waiting& other) const
        {
            return priority != other.priority ? priority > other.priority : pair > other.pair;
        }
    };

    void combine(Member newest, LeftSides::Use use);
    /// Offers the parents of a left side the set for the members in `tuple_`.
    void offer(LeftSideId leftSide, SubsetId set);
    void add(StateId state, SubsetId set, LeftSideId leftSide);

    const FiniteAutomaton& left_;
    Order order_;
    Budget& budget_;
    LeftSides leftSides_;
    IdVector<StateId, bool> isBelowRoot_;
    IdVector<SymbolId, SymbolId> symbols_;
    SubsetMachine machine_;

    IdVector<PairId, Pair> pairs_;
    std::vector<PairId> children_;
    /// For each state its minimal sets, and those of them that have been taken up.
    IdVector<StateId, std::vector<Member>> antichains_;
    IdVector<StateId, std::vector<Member>> combined_;
    std::priority_queue<Waiting> waiting_;
    /// Recent offers, which need not be made again. A newer one may take the place of an older one.
    std::vector<std::pair<LeftSideId, SubsetId>> offered_;
    std::size_t droppedCount_ = 0;
    PairId counterexample_;

    std::vector<PairId> tuple_;
    std::vector<SubsetId> tupleSets_;
    std::vector<std::size_t> digits_;
};

} // namespace espalier
