#pragma once

#include "engine/finite/automaton.h"
#include "engine/logic/symbolic/table.h"

namespace espalier::logic {

/// The table, or its complement, as a bottom-up automaton. Each symbol has a copy for each set of the variables,
/// such as `f{x,Y}`, and the one for none keeps its name. A rejecting sink is reached by `otherwise`, and so is an
/// accepting one that would take many rules. Throws BudgetExceeded past `limit`.
FiniteAutomaton explicitAutomaton(Table& table, bool isNegated, std::span<const std::string> variables,
                                  const Signature& signature, SizeLimit limit, Budget& budget);

} // namespace espalier::logic
