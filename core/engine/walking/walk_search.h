#pragma once

#include "engine/base/budget.h"
#include "engine/trees/position.h"
#include "engine/walking/walking_automaton.h"

namespace espalier {

/// A search throws BudgetExceeded when it has met more configurations than this.
inline constexpr std::size_t mostConfigurations = 10'000'000;

using VisitId = Id<struct VisitTag>;

/// The head at a node in a state, and how the search first got there.
struct Visit {
    NodeId node;
    StateId state;
    /// Both none at the start of a walk.
    VisitId previous;
    RuleId rule;
    /// Whether no rule applies here.
    bool isStuck = true;
};

/// A move that leads back to an earlier configuration of the same walk.
struct WalkLoop {
    VisitId last;
    RuleId rule;
    VisitId repeated;
};

struct WalkSearch {
    enum class Goal : std::uint8_t { Acceptance, Loop };

    /// A node whose symbol is outside the alphabet. If there is one, nothing is searched.
    NodeId foreignNode;
    /// In the order of the search. Without a choice on the way, that is the one walk.
    IdVector<VisitId, Visit> visits;
    /// The first visit in a final state, or none.
    VisitId accepting;
    /// The first loop that the search met.
    std::optional<WalkLoop> loop;
    /// Whether there were several initial states, or several rules applied somewhere.
    bool hasChoices = false;

    /// The visits from an initial state to `last`.
    std::vector<VisitId> walkTo(VisitId last) const;
};

/// Searches the configurations depth first until it meets the goal, each of them once: O(nodes × rules).
/// A walk ends in a final state. The tree must not share subtrees.
WalkSearch searchWalks(const WalkingAutomaton& automaton, const Tree& tree, const Ancestry& ancestry,
                       WalkSearch::Goal goal, Budget& budget);

/// The first node that is a hole or has a symbol outside the alphabet, or none.
NodeId findForeignNode(const Alphabet& alphabet, const Tree& tree);

} // namespace espalier
