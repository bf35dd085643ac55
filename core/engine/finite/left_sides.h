#pragma once

#include "engine/base/buckets.h"
#include "engine/finite/automaton.h"

namespace espalier {

using LeftSideId = Id<struct LeftSideTag>;

/// The rules of an automaton, which must outlive it, grouped by symbol and children. Algorithms that work
/// upwards test each group once, however many parents it has. Built in linear time, by hashing.
class LeftSides {
public:
    struct LeftSide {
        /// None for silent rules.
        SymbolId symbol;
        std::span<const StateId> children;
    };
    /// A place where a state is a child.
    struct Use {
        LeftSideId leftSide;
        std::uint32_t position = 0;
    };

    explicit LeftSides(const FiniteAutomaton& automaton);
    explicit LeftSides(FiniteAutomaton&&) = delete;

    std::size_t size() const { return leftSides_.size(); }
    IdRange<LeftSideId> ids() const { return IdRange<LeftSideId>(size()); }
    const LeftSide& operator[](LeftSideId id) const { return leftSides_[id]; }
    std::span<const StateId> parents(LeftSideId id) const { return parents_[id]; }
    std::span<const Use> uses(StateId state) const { return uses_[state]; }

private:
    IdVector<LeftSideId, LeftSide> leftSides_;
    Buckets<LeftSideId, StateId> parents_;
    Buckets<StateId, Use> uses_;
};

/// For each state, the rules that have it as their parent.
Buckets<StateId, RuleId> rulesByParent(const FiniteAutomaton& automaton);
/// For each state, the rules that have it as a child, once for each position.
Buckets<StateId, RuleId> rulesByChild(const FiniteAutomaton& automaton);

} // namespace espalier
