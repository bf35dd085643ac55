#pragma once

#include "engine/base/budget.h"
#include "engine/rewriting/system.h"

#include <optional>

namespace espalier::rewriting {

struct Move {
    Position position;
    RuleId rule;
};

struct Sequence {
    /// The number of steps, which can be exponential in the size of the rules; saturates.
    std::uint64_t length = 0;
    /// Its first steps: all of them, unless there are more than `mostMoves` or they are very deep.
    std::vector<Move> moves;

    static constexpr std::size_t mostMoves = 10'000;
};

/// A shortest rewrite sequence from one term to another, or nothing if there is none. Polynomial, and linear in the
/// size of the two terms: Knuth's generalisation of Dijkstra's algorithm, on pairs of subterms.
std::optional<Sequence> shortestSequence(const System& system, const Tree& from, const Tree& to, Budget& budget);

/// The terms that a whole sequence passes through, from first to last. Empty if it is too long or they are too large.
std::vector<Tree> termsAlong(const System& system, const Tree& from, const Sequence& sequence, Budget& budget);

} // namespace espalier::rewriting
