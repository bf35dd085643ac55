#pragma once

#include "engine/memory/emptiness/memory_saturation.h"
#include "engine/trace/trace.h"

namespace espalier {

/// Begins a trace, and reports a step for each clause and link so far, with the clause as its finding.
void reportSaturation(MemorySaturation& saturation, Sentence introduction, Budget& budget, Observer& observer);

/// A finite automaton for the memories that runs can have in `state`. Its states are the conditions that are
/// needed. The saturation must be finished.
FiniteAutomaton memoryLanguageOf(MemorySaturation& saturation, StateId state, Budget& budget);

} // namespace espalier
