#pragma once

#include "engine/pushdown/decision/input.h"

namespace espalier::pushdown {

/// A state at a subtree.
using GoalId = Id<struct GoalTag>;
using InstanceId = Id<struct InstanceTag>;

/// Which goals a run may come to with which store term, and the rules that apply to them. It forgets which push a
/// pop belongs to, so it is an over-estimate that takes polynomial time.
class Demand {
public:
    struct Goal {
        StateId state;
        NodeId node;
    };
    /// A rule at a subtree that it can read.
    struct Instance {
        RuleId rule;
        GoalId from;
        std::uint32_t firstTarget = 0;
    };

    explicit Demand(const Input& input);

    bool isComplete() const { return followedCount_ == wishes_.size(); }
    /// Goes on a little, and returns the work that took.
    std::uint64_t advance();
    std::size_t size() const { return wishes_.size() + uses_.size(); }

    /// Once complete: whether the input is accepted if any pop may go back to any push. If not, it is rejected.
    bool mayAccept(Budget& budget) const;

    std::span<const GoalId> starts() const { return starts_; }
    const Goal& operator[](GoalId goal) const { return goals_[goal]; }
    const Instance& operator[](InstanceId instance) const { return instances_[instance]; }
    std::span<const GoalId> targetsOf(InstanceId instance) const;

    bool isWanted(TermId term) const { return isWanted_[term]; }
    bool isWanted(TermId term, GoalId goal) const { return static_cast<bool>(wishOf_.find(term, goal)); }
    /// The goals that accept with the empty store, and those that accept with any.
    std::span<const GoalId> acceptingIfEmpty() const { return acceptingIfEmpty_; }
    std::span<const GoalId> acceptingAnyway() const;

    /// Calls `visit` for each instance that has the goal with the term as a target.
    template <class Visit> void forEachUse(TermId term, GoalId goal, const Visit& visit) const
    {
        const WishId wish = wishOf_.find(term, goal);
        for (UseId use = wish ? wishes_[wish].firstUse : UseId(); use; use = uses_[use].next)
            visit(uses_[use].instance);
    }

private:
    using WishId = Id<struct WishTag>;
    using UseId = Id<struct UseTag>;
    struct Wish {
        TermId term;
        GoalId goal;
        UseId firstUse;
    };
    struct Use {
        InstanceId instance;
        UseId next;
    };

    GoalId goalOf(StateId state, NodeId node);
    WishId want(TermId term, GoalId goal);
    void applyRules(SymbolId top, GoalId goal);

    const Input& input_;
    const RuleTerms& terms_;
    IdVector<GoalId, Goal> goals_;
    PairMap<StateId, NodeId, GoalId> goalOf_;
    std::vector<GoalId> starts_;
    std::vector<GoalId> acceptingIfEmpty_;
    IdVector<WishId, Wish> wishes_;
    PairMap<TermId, GoalId, WishId> wishOf_;
    std::size_t followedCount_ = 0;
    IdVector<TermId, bool> isWanted_;
    /// For each symbol, the wanted terms with it on top; and for each variable, the goals wanted with it.
    IdVector<SymbolId, std::vector<TermId>> pushes_;
    IdVector<TermId, std::vector<GoalId>> pops_;
    IdVector<InstanceId, Instance> instances_;
    std::vector<GoalId> targets_;
    IdVector<UseId, Use> uses_;
    std::uint64_t work_ = 0;
    std::vector<NodeId> rests_;
};

} // namespace espalier::pushdown
