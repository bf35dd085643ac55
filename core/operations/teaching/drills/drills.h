#pragma once

#include "operations/teaching/drills/drill.h"

namespace espalier::teaching {

/// Whether the steps are those of a finite bottom-up automaton that finds all the states of each node.
bool labelsAllNodes(const DrillMaterial& material);
/// Asks for the states of any node whose children are done.
std::unique_ptr<Drill> makeLabellingDrill(const DrillMaterial& material, Budget& budget);

/// Whether the rules in the steps are all among those that the block shows.
bool citesOwnRules(const DrillMaterial& material);
/// Asks for the rules of each step of any run, and follows the student where the run can be steered.
std::unique_ptr<Drill> makeRuleDrill(const DrillMaterial& material);

/// Whether each step but the last is a named round that adds states.
bool goesInRounds(const Trace& trace);
/// Asks what each round adds.
std::unique_ptr<Drill> makeFixpointDrill(const DrillMaterial& material);

/// Asks for any new subset and what leads to it, until there is none.
std::unique_ptr<Drill> makeSubsetDrill(const DrillMaterial& material);

/// Asks for any split of a block that keeps equivalent states together.
std::unique_ptr<Drill> makePartitionDrill(const DrillMaterial& material, Budget& budget);

} // namespace espalier::teaching
