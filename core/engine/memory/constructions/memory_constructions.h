#pragma once

#include "engine/finite/constructions/construction.h"
#include "engine/memory/constructions/memory_signature.h"

namespace espalier {

/// What a construction made. The ids in its trace are those of `automaton`, and it has a step for each state.
struct MemoryConstruction {
    MemoryAutomaton automaton;
    /// Empty unless somebody watched.
    IdVector<StateId, Sources> sources = {};
};

/// For any two automata. It is visibly if both are and they agree on the categories.
MemoryConstruction uniteMemory(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                               Observer* observer = nullptr);

/// Adds a sink where one is needed, so that every tree has a run. The automaton must be visibly.
MemoryConstruction completeMemory(const MemoryOperand& subject, Budget& budget, Observer* observer = nullptr);

// For these the operands must be closed, and their signature must have no clash. They make only states that some
// tree reaches. With shape tests that takes a saturation, and if it is too long some other states may stay.

/// See MemorySummaries. Exponential in the square of the number of states at worst.
MemoryConstruction determiniseMemory(const MemoryOperand& subject, Budget& budget, Observer* observer = nullptr);
/// Deterministic, and every tree over the alphabet has a run.
MemoryConstruction complementMemory(const MemoryOperand& subject, Budget& budget, Observer* observer = nullptr);
MemoryConstruction intersectMemory(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                                   Observer* observer = nullptr);
MemoryConstruction subtractMemory(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                                  Observer* observer = nullptr);

/// Begins a trace, reports a step for each state with the rules between it and earlier ones, and concludes.
/// `explain` is given the state's first rule from earlier states, or none, and sets the step's caption.
void reportMemoryGrowth(const MemoryConstruction& made, const MemoryOperand& subject, const MemoryOperand* other,
                        std::string_view introduction, const std::function<void(Step&, StateId, RuleId)>& explain,
                        Budget& budget, Observer& observer);

/// "3 states and 1 rule".
Sentence sizePhrase(const MemoryAutomaton& automaton);

} // namespace espalier
