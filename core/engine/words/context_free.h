#pragma once

#include "engine/trace/trace.h"
#include "engine/words/cfg.h"
#include "engine/words/word_automaton.h"

namespace espalier::words {

/// The top-down construction: three states, and a stack that holds what is still to be derived. It accepts by
/// final state. Reports a step a rule.
Automaton pushdownOfCfg(const Cfg& grammar, Observer* observer = nullptr);

/// A finite automaton gives a right-linear grammar with a variable for each state. With a stack it is the triple
/// construction: [p,X,q] derives the words that take X off the stack on the way from p to q. Only useful
/// variables are made, and the result is polynomial. Reports a step a variable.
Cfg cfgOfAutomaton(const Automaton& automaton, Budget& budget, Observer* observer = nullptr);

/// The same language, accepted by final state or by empty stack. The states keep their ids.
Automaton acceptingBy(Acceptance acceptance, const Automaton& automaton);

/// Both side by side, with a stack. Each must accept by final state.
Automaton unitePushdowns(const Automaton& first, const Automaton& second);

/// The reachable pairs of states. `pushdown` must accept by final state, and `finite` be deterministic without
/// long moves.
Automaton intersectWithFinite(const Automaton& pushdown, const Automaton& finite, Budget& budget);

} // namespace espalier::words
