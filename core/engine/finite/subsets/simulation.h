#pragma once

#include "engine/finite/subsets/subset_machine.h"
#include "engine/trace/trace.h"

namespace espalier {

/// The greatest downward simulation: q simulates p if for each rule of p it has one with the same symbol whose
/// children simulate that rule's. Then q accepts every tree that p does. Rules that no tree can use are ignored.
///
/// The states that simulate p shrink to what the subset construction gives for each rule of p, until nothing
/// changes. Polynomial. Reports a step a sweep, with the classes so far as groups.
class Simulation {
public:
    /// `automaton` has plain rules, and stands for `original` in the steps. All must outlive this.
    Simulation(const FiniteAutomaton& original, const FiniteAutomaton& automaton, Budget& budget, Observer* observer);

    /// Equal for states that simulate each other; none for a state that accepts no tree.
    SubsetId classOf(StateId state) const { return simulators_[state]; }
    /// Both states must accept some tree.
    bool isSimulatedBy(StateId low, StateId high) const
    {
        return machine_.sets().isSubset(simulators_[high], simulators_[low]);
    }

private:
    void apply(LeftSideId id);
    Step sweepStep() const;

    const FiniteAutomaton& original_;
    const FiniteAutomaton& automaton_;
    Budget& budget_;
    SubsetMachine machine_;
    const LeftSides& leftSides_;
    /// For each state, the states that may simulate it; none for all of them.
    IdVector<StateId, SubsetId> simulators_;
    std::vector<LeftSideId> waiting_;
    IdVector<LeftSideId, std::uint8_t> isWaiting_;
    std::vector<std::pair<StateId, LeftSideId>> shrunk_;
    std::vector<SubsetId> children_;
};

} // namespace espalier
