#pragma once

#include "engine/finite/steered_run.h"
#include "engine/memory/runs/memory_labelling.h"

namespace espalier {

// The ways to watch a run. Each fact has its memory as a store, and a test is a step of its own, with the two
// memories as its overlay. The tree must not share subtrees.

/// The verdict with its reason.
Sentence memoryVerdictPhrase(MemoryLabelling& labelling, Budget& budget);

/// All runs at once. A state with several memories at a node shows the first few.
void traceAllMemoryRuns(MemoryLabelling& labelling, Budget& budget, Observer& observer);
/// One accepting run, or all runs if there is none.
void traceAcceptingMemoryRun(MemoryLabelling& labelling, Budget& budget, Observer& observer);
/// One run, which takes the next of `picks` wherever several rules can fire; see `traceSteeredRun`.
SteeredRun traceSteeredMemoryRun(MemoryLabelling& labelling, std::span<const std::size_t> picks, Budget& budget,
                                 Observer& observer);

} // namespace espalier
