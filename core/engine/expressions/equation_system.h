#pragma once

#include "engine/expressions/state_equations.h"

#include <set>

namespace espalier {

/// The equations that state elimination has left, and the order to solve them in. The goal counts as the
/// equation of one more state.
class EquationSystem {
public:
    EquationSystem(StateEquations equations, const Expression& pool, Budget& budget);

    StateId goal() const { return StateId(entries_.size() - 1); }
    /// The number of operators in all the alternatives.
    std::uint64_t size() const { return size_; }
    const RightSide& side(StateId state) const { return entries_[state].side; }
    /// The other equations that have the state's port.
    const std::set<StateId>& users(StateId state) const { return entries_[state].users; }

    /// Takes a side out. The state is eliminated unless `put` gives it another.
    RightSide take(StateId state);
    void put(StateId state, RightSide side);

    /// The state to eliminate next; none when only the goal is left.
    StateId cheapest();

private:
    /// By how much the system grows, then how much of it is rewritten.
    using Cost = std::pair<std::uint64_t, std::uint64_t>;

    struct Entry {
        RightSide side;
        std::uint64_t size = 0;
        std::set<StateId> users;
        Cost cost;
    };

    /// Returns the other states whose ports the side of `state` has, and marks their costs and its own as stale.
    std::vector<StateId> touch(StateId state);

    const Expression& pool_;
    Budget& budget_;
    IdVector<StateId, Entry> entries_;
    std::set<std::pair<Cost, StateId>> queue_;
    std::set<StateId> stale_;
    std::uint64_t size_ = 0;
};

} // namespace espalier
