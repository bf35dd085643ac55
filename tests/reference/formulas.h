#pragma once

#include "engine/logic/formula.h"
#include "tests/reference/finite.h"

namespace espalier::reference {

/// For each variable of a definition, a bit for each node that it marks.
using Marks = std::vector<std::uint32_t>;

/// Straight from the definition, trying every node and every set. The tree is small and shares no subtrees.
bool isTrue(const logic::Formula& formula, logic::Subformula at, const Tree& tree, Marks marks);

/// Whether some values of the free variables give the formula this truth value.
bool canBe(bool value, const logic::Formula& formula, const Tree& tree);

/// The text of a block `F`, perhaps with definitions and free variables, over one of several alphabets.
std::string randomFormulaText(std::mt19937& random);

} // namespace espalier::reference
