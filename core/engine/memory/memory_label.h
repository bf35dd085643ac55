#pragma once

#include "engine/trees/alphabet.h"

#include <optional>
#include <string>
#include <vector>

namespace espalier {

/// The constant ⊥.
const Symbol& emptyMemory();

/// A memory symbol or a variable. Variables are numbered in the order they first occur in their rule.
struct MemoryTermPart {
    Symbol symbol;
    std::optional<std::size_t> variable = {};

    auto operator<=>(const MemoryTermPart&) const = default;
};

/// A term over memory symbols and variables, in prefix order.
using MemoryTerm = std::vector<MemoryTermPart>;

struct MemoryTest {
    enum class By : std::uint8_t { Equality, Shape, Relation };

    By by = By::Equality;
    bool isNegated = false;
    /// Variables. Unless it is by a relation, the lower one is on the left.
    std::size_t left = 0;
    std::size_t right = 1;
    /// For a relation: the state of the automaton over pairs that accepts it.
    std::string relation = {};

    MemoryTest negation() const { return {by, !isNegated, left, right, relation}; }
    auto operator<=>(const MemoryTest&) const = default;
};

/// All of a rule but its states.
struct MemoryLabel {
    Symbol symbol;
    /// One for each child.
    std::vector<MemoryTerm> patterns;
    MemoryTerm result;
    std::optional<MemoryTest> test = {};

    std::size_t variableCount() const;
    auto operator<=>(const MemoryLabel&) const = default;
};

/// A label in one of the forms of figures 1 and 2 of Comon-Lundh, Jacquemard and Perrin, for any arity.
struct MemoryMove {
    /// A rule for a constant pushes a constant, which is usually ⊥.
    enum class Kind : std::uint8_t { Push, Pop, Keep };

    Kind kind = Kind::Push;
    /// The child whose memory is popped or kept, from 0.
    std::size_t child = 0;
    /// The part that a pop keeps, from 0. If `top` has no such part, the pop gives ⊥.
    std::size_t part = 0;
    /// What is pushed or popped.
    Symbol top = emptyMemory();
    /// Only with `Keep`. Its variables are the numbers of two different children.
    std::optional<MemoryTest> test = {};

    bool popsNothing() const { return kind == Kind::Pop && part >= top.arity; }
};

/// The move must fit the symbol's arity.
MemoryLabel labelOfMove(const Symbol& symbol, const MemoryMove& move);
/// Nothing if the label has none of the forms. A pop that gives ⊥ gets the lowest part that its top lacks.
std::optional<MemoryMove> moveOfLabel(const MemoryLabel& label);

} // namespace espalier
