#pragma once

#include "engine/branching/branching_automaton.h"
#include "operations/operation.h"

namespace espalier::branching {

/// The object must be a `stack` or `branching` block.
const Automaton& machineOf(const Object& object);

std::vector<Operation> operationsOf(Model model);
std::vector<Conversion> conversionsOf(Model model);
std::string whyNot(const Object& object, std::string_view id);

} // namespace espalier::branching
