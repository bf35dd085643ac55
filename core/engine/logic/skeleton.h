#pragma once

#include "engine/base/id.h"

#include <string>

namespace espalier::logic {

using PartId = Id<struct PartTag>;
using VariableId = Id<struct VariableTag>;

enum class Connective : std::uint8_t { Atom, True, False, Not, And, Or, Implies, Iff, Exists, Forall };

/// No formula nests deeper than this, so functions may recurse on formulas.
inline constexpr std::size_t deepestNesting = 1000;

/// A subformula. `And` and `Or` have two or more operands, and a quantifier binds one variable.
struct Part {
    Connective connective = Connective::True;
    std::vector<PartId> operands;
    /// For a quantifier.
    VariableId variable;
    /// For an atom: its index in a list that the logic keeps.
    std::size_t atom = 0;
    /// Its bytes in the text that was read.
    std::size_t begin = 0;
    std::size_t end = 0;

    bool isQuantifier() const { return connective == Connective::Exists || connective == Connective::Forall; }
};

/// The connectives and quantifiers of a formula, in any logic. Operands come before the part that has them.
struct Skeleton {
    IdVector<PartId, Part> parts;
    /// Each quantifier has a variable of its own, so names may repeat.
    IdVector<VariableId, std::string> variables;
    /// The variables that no quantifier binds, in the order they were declared.
    std::vector<VariableId> freeVariables;

    PartId root() const { return PartId(parts.size() - 1); }
};

} // namespace espalier::logic
