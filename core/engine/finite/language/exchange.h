#pragma once

#include "engine/finite/language/state_trees.h"
#include "engine/trees/position.h"

#include <optional>

namespace espalier {

/// Two accepted trees with the same symbols on the way to `position`, and a rejected one: `host` with the subtree
/// that `donor` has there. None shares subtrees.
struct Exchange {
    Tree host;
    Tree donor;
    Tree mixed;
    Position position;
};

/// Finds an exchange from a rejected tree whose every path is in some accepted tree. It turns an accepted tree into
/// that one by exchanges, from the root down, so one of them must lead out of the language. Quadratic in the
/// trees; none if one has more than 10,000 nodes. The automaton must have plain rules.
std::optional<Exchange> findExchange(const FiniteAutomaton& automaton, const StateTrees& trees, const Tree& rejected,
                                     Budget& budget);

} // namespace espalier
