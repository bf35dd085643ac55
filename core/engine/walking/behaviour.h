#pragma once

#include "engine/base/budget.h"
#include "engine/trees/tree.h"
#include "engine/walking/walking_automaton.h"

namespace espalier {

/// What can become of a head that enters a subtree in some state.
struct Exits {
    /// Whether it can reach a final state before, or by, leaving. The states then do not matter, and are left out.
    bool accepts = false;
    /// The states it can come back up in, in increasing order.
    std::vector<StateId> states;

    auto operator<=>(const Exits&) const = default;
};

/// All that the rest of a tree can tell of a subtree in a given place: its exits for each entry of that place.
/// This is Wu's relation R(x), with a mark for accepting below.
using Behaviour = std::vector<Exits>;

/// Whether `larger` allows all that `smaller` does, so that it is accepted wherever `smaller` is.
bool covers(const Behaviour& larger, const Behaviour& smaller);
/// Whether a behaviour at the root is that of an accepted tree.
bool isAccepting(const Behaviour& behaviour);

/// Works out behaviours from the leaves up. The automaton must outlive it.
class BehaviourCalculus {
public:
    explicit BehaviourCalculus(const WalkingAutomaton& automaton);

    /// The states in which a head can enter a place: the initial ones at the root, else those of the moves down.
    std::span<const StateId> entries(ChildNumber place) const;

    /// The behaviour of a node, from those of its children in their places. O(entries × rules × states) at worst.
    Behaviour at(Site site, std::span<const Behaviour* const> children, Budget& budget);

private:
    Exits explore(StateId entry, Site site, std::span<const Behaviour* const> children, Budget& budget);

    const WalkingAutomaton& automaton_;
    std::map<ChildNumber, std::vector<StateId>> entries_;
    /// For each rule that moves down, the position of its target among the entries there.
    IdVector<RuleId, std::size_t> entryOfRule_;
    /// For each state, the last exploration that met it.
    IdVector<StateId, std::uint64_t> metIn_;
    std::uint64_t exploration_ = 0;
};

/// Membership for any tree. A tree that shares subtrees, or has too many configurations to search, is judged by
/// its behaviours, in time linear in the stored nodes.
bool acceptsByWalking(const WalkingAutomaton& automaton, const Tree& tree, Budget& budget);

} // namespace espalier
