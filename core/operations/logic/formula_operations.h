#pragma once

#include "engine/logic/formula.h"
#include "operations/operation.h"

namespace espalier {

/// The object must be a formula.
const logic::Formula& formulaOf(const Object& object);

/// What formulas do in a way of their own.
std::vector<Operation> formulaOperations();

} // namespace espalier
