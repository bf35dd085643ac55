#pragma once

#include "engine/base/buckets.h"
#include "engine/memory/constructions/memory_factor.h"
#include "engine/memory/constructions/tree_recipes.h"

#include <deque>
#include <functional>
#include <set>

namespace espalier {

/// Looks for a tree that the first automaton accepts and the second rejects, without determinising.
///
/// A memory travels along one branch, from the push that makes it to the pop that takes it apart. A *stretch* is a
/// piece of such a branch that starts just after a push and has popped all that it has pushed. It is known by the
/// first automaton's state at its end, and by how it relates the second's states at its start and end. Whatever joins
/// the branch from the side matters only by its states. Smaller sets and relations are closer to a rejection, so only
/// the minimal ones are kept.
///
/// A shape test between two memories that are not leaves is taken to go either way, the same for both. So a tree that
/// is found has to be checked if there are tests, but finding none proves inclusion. The arguments must outlive this.
class MemoryAntichains {
public:
    /// On some tree the first automaton reaches `state`, and the second has just `others`, of those that can lead
    /// to a final state.
    struct Pair {
        StateId state;
        std::vector<StateId> others;
        TreeRecipeId recipe;
        /// Whether the memory is a leaf, where tests make that matter.
        bool isLeaf = false;
    };

    MemoryAntichains(const MemoryAutomaton& first, const MemoryAutomaton& second, Budget& budget);

    /// Visits each new pair. Returns the first that shows a difference, or null.
    const Pair* search(const std::function<void(const Pair&)>& visit);

    const TreeRecipes& recipes() const { return recipes_; }
    std::size_t stretchCount() const { return stretches_.size(); }

private:
    using Relation = std::vector<std::pair<StateId, StateId>>;
    struct Start;

    struct Stretch {
        Start* start = nullptr;
        StateId state;
        /// From the second's states at the end to those at the start.
        Relation relation;
        std::vector<StateId> others = {};
        TreeRecipeId recipe = TreeRecipes::hole;
        bool isCovered = false;
    };

    /// A push, as the pop of one of its parts sees it.
    struct Call {
        /// What the first automaton pushes.
        SymbolId top;
        /// The arity, for the pops that find nothing.
        std::size_t part = 0;
        /// Where the stretch of that part starts; null with no part.
        Start* below = nullptr;
        /// The second's state after the push, what it pushes, and its state at `below`.
        std::vector<std::tuple<StateId, SymbolId, StateId>> links = {};
        TreeRecipeId recipe = {};
    };

    /// The first automaton's state and the second's set just after a push.
    struct Start {
        /// A tree that gets there.
        TreeRecipeId recipe;
        bool isLeaf = false;
        std::vector<const Call*> calls;
        /// How many of them have been taken up.
        std::size_t callCount = 0;
        std::map<StateId, std::vector<Stretch*>> stretches;
        std::vector<const Stretch*> taken;
    };

    /// A rule of the first automaton, with a stretch at one child, or none if `main` is the arity.
    struct Use {
        RuleId rule;
        std::size_t main = 0;
        const Stretch* stretch = nullptr;
        /// If set, the only pair to try at the child `side`.
        const Pair* pair = nullptr;
        std::size_t side = 0;
        /// If set, the only call to try for a pop.
        const Call* call = nullptr;
    };

    bool isMain(RuleId rule, std::size_t child) const;
    void take(Stretch& stretch);
    void take(const Pair& pair);
    void takeCall(Start& start);
    void apply(const Use& use);
    /// The outcomes that the test of a kept memory may have.
    std::vector<ShapeGuard> outcomesOf(const Use& use, std::span<const Pair* const> sides,
                                       std::span<const RuleId> rules) const;
    TreeRecipeId recipeOf(const Use& use, std::span<const Pair* const> sides, TreeRecipeId main);
    void push(const Use& use, std::span<const Pair* const> sides, std::span<const RuleId> rules);
    void keep(const Use& use, std::span<const Pair* const> sides, std::span<const RuleId> rules, ShapeGuard outcome);
    void pop(const Use& use, std::span<const Pair* const> sides, std::span<const RuleId> rules, const Call& call);
    /// Returns the stretch as added, to be given its recipe; null if a smaller one is there.
    Stretch* offer(Stretch stretch);
    void offer(StateId state, Call call, const std::function<TreeRecipeId()>& makeRecipe);

    const MemoryAutomaton& first_;
    const MemoryAutomaton& second_;
    Budget& budget_;
    MemoryRuleIndex index_;
    IdVector<SymbolId, SymbolId> symbols_;
    IdVector<StateId, bool> isUseful_;
    Buckets<StateId, std::pair<RuleId, std::size_t>> places_;
    /// For each memory symbol of the first automaton, the parts that its pops keep.
    IdVector<SymbolId, std::set<std::size_t>> poppedParts_;
    bool hasTests_;
    TreeRecipes recipes_;

    /// Deques and a map, so that pointers last.
    std::deque<Pair> pairs_;
    std::deque<Stretch> stretches_;
    std::deque<Call> calls_;
    std::map<std::tuple<StateId, bool, std::vector<StateId>>, Start> starts_;
    std::deque<Start*> newCalls_;
    /// By the first automaton's state, those that have been taken up.
    IdVector<StateId, std::vector<Pair*>> pairsAt_;
    IdVector<StateId, std::vector<const Stretch*>> stretchesAt_;
    std::uint64_t storedCount_ = 0;
};

} // namespace espalier
