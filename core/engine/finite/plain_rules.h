#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"

namespace espalier {

/// Spelling out rules throws BudgetExceeded past this many.
inline constexpr std::uint64_t spelledOutRuleLimit = 5'000'000;

/// The same language in `direction`, with a rule for each tuple that `otherwise` stood for.
FiniteAutomaton spellOutOtherwise(const FiniteAutomaton& automaton, Direction direction, Budget& budget);

/// The same language, states and direction with neither `otherwise` nor silent rules.
FiniteAutomaton withPlainRules(const FiniteAutomaton& automaton, Budget& budget);

} // namespace espalier
