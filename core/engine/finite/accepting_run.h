#pragma once

#include "engine/finite/run_steps.h"

namespace espalier {

/// One accepting run, as its moves in the order the automaton makes them; empty if the tree is rejected.
/// The tree must not share subtrees.
std::vector<Move> acceptingRun(const Labelling& labelling, Budget& budget);

/// Reports one accepting run, a step a move. For a rejected tree it shows how all runs fail instead.
void traceAcceptingRun(const Labelling& labelling, Budget& budget, Observer& observer);

} // namespace espalier
