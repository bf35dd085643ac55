#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/logic/formula.h"
#include "engine/trace/trace.h"

namespace espalier::logic {

/// The formula that says that there is an accepting run, with a set of nodes for each useful state (Wu, section 7).
/// The sets partition the nodes. There is a conjunct for each left side of the rules, and for each start of one,
/// rather than for each tuple of states. Reports a step for each conjunct, whose parts are the made rules.
Formula formulaOfAutomaton(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

} // namespace espalier::logic
