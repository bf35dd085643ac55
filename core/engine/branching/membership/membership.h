#pragma once

#include "engine/branching/membership/item_search.h"

#include <memory>

namespace espalier::branching {

/// Whether an automaton accepts a tree. The problem is NP-hard even for one fixed stack automaton, so three
/// searches with different weak spots take turns, and the first sure answer counts. One of them always ends.
class Membership {
public:
    /// The automaton and the tree must outlive it.
    Membership(const Automaton& automaton, const Tree& tree, Budget& budget);

    /// Nothing if `mostWork` does not settle it. Throws BudgetExceeded.
    std::optional<bool> decide(std::uint64_t mostWork = UINT64_MAX);
    /// An accepting run, once `decide` has said yes. The tree must not share subtrees. Throws BudgetExceeded.
    Run run() { return winner_->run(); }

private:
    Budget& budget_;
    Threads threads_;
    Tallies tallies_;
    std::unique_ptr<ItemSearch> winner_;
};

/// The tree may share subtrees.
bool accepts(const Automaton& automaton, const Tree& tree, Budget& budget);

} // namespace espalier::branching
