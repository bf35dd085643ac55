#pragma once

#include "engine/finite/subsets/subset_machine.h"

namespace espalier {

inline constexpr SizeLimit productRuleLimit{40'000'000, translatable("children of rules in product form")};

/// The complete deterministic automaton of the reachable subsets. Its rules are in product form: one stands
/// for all tuples of states with the given fits, and tuples that no rule covers go to the fallback state.
struct ProductForm {
    struct ProductRule {
        SymbolId symbol;
        StateId parent;
        std::uint32_t firstFit = 0;
        std::uint32_t arity = 0;
    };

    std::span<const FitId> fitsOf(const ProductRule& rule) const
    {
        return std::span(ruleFits).subspan(rule.firstFit, rule.arity);
    }
    std::size_t stateCount() const { return subsetOf.size(); }
    IdRange<StateId> states() const { return IdRange<StateId>(stateCount()); }
    bool isFinal(StateId state) const { return sets.hasRootState(subsetOf[state]); }
    /// The states of the original automaton that `state` stands for.
    std::vector<StateId> members(StateId state) const { return sets.states(subsetOf[state]); }

    SubsetTable sets;
    /// In the order of discovery.
    IdVector<StateId, SubsetId> subsetOf;
    /// None if no tree reaches it.
    StateId fallback;
    IdVector<FitId, std::vector<StateId>> statesWithFit;
    IdVector<FitId, SlotId> slotOfFit;
    /// None has the fallback state as its parent.
    std::vector<ProductRule> rules;
    std::vector<FitId> ruleFits;
};

/// The subset construction (Viswanathan's theorem 16), for reachable subsets only. Exponential at worst.
/// It visits only tuples of fits that some rule matches, so a deterministic automaton takes about linear time.
ProductForm reachableSubsets(const FiniteAutomaton& automaton, Budget& budget);

} // namespace espalier
