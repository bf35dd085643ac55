#pragma once

#include "engine/base/budget.h"
#include "engine/rewriting/shortest_sequence.h"
#include "engine/trace/trace.h"

namespace espalier::rewriting {

// Rewriting on drawn terms: trees without sharing.

struct Redex {
    NodeId node;
    RuleId rule;

    bool operator==(const Redex&) const = default;
};

/// In the order of their nodes, and then of their rules. Linear.
std::vector<Redex> redexesOf(const System& system, const Tree& term, Budget& budget);

/// Facts for all the nodes of the redexes.
std::vector<Fact> nodesOfRedexes(const Tree& term, std::span<const Redex> redexes);

/// The step that rewrites disjoint redexes at once. It has the new tree, with what was put in as its products.
Step contract(const System& system, const Tree& term, std::span<const Redex> redexes, Budget& budget);

/// The tree without sharing, or null if it is too large for steps to show.
std::shared_ptr<const Tree> drawable(const Tree& term);

/// Reports two steps for each move from `start`, which must be on show: one marks the redex, and one rewrites it.
/// If the sequence cannot be shown to its end, a step says so.
void playSequence(const System& system, std::shared_ptr<const Tree> start, const Sequence& sequence, Budget& budget,
                  Observer& observer);

} // namespace espalier::rewriting
