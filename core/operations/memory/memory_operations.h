#pragma once

#include "formats/memory/memory_block.h"
#include "operations/operation.h"

namespace espalier {

struct MemoryFinding;

/// The object must be an automaton with memory.
const MemoryBlock& memoryBlockOf(const Object& object);

/// The outcome of a question whose answer is yes if there is no such tree.
Outcome outcomeOfFinding(MemoryFinding finding);

/// The runs, and the questions about one automaton.
std::vector<Operation> memoryQuestions();
/// Determinisation, the Boolean operations, and the comparisons that rest on them.
std::vector<Operation> memoryConstructions();

} // namespace espalier
