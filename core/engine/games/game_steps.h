#pragma once

#include "engine/games/attractor.h"
#include "engine/trace/trace.h"

namespace espalier {

/// "u → v".
Sentence movePhrase(const Game& game, RuleId move);
/// "Alice wins from u, v. Bob wins from w."
Sentence regionsPhrase(const Game& game, const GameSolution& solution);
/// Alice's winning region, then Bob's.
std::vector<Group> regionGroups(const Game& game, const GameSolution& solution);

/// Reports a step for each round of the attractor, then the regions and the strategies.
void traceAttractor(const Game& game, const GameSolution& solution, Budget& budget, Observer& observer);
/// Reports only the regions and the strategies.
void traceStrategies(const Game& game, const GameSolution& solution, Observer& observer);

} // namespace espalier
