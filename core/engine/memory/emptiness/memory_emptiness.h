#pragma once

#include "engine/base/budget.h"
#include "engine/memory/visibility.h"
#include "engine/trace/trace.h"
#include "engine/trees/tree.h"

namespace espalier {

/// The answer to "is there a tree that …?".
struct MemoryFinding {
    enum class Answer : std::uint8_t { None, Some, Unknown };

    Answer answer = Answer::Unknown;
    /// It may share subtrees. With `Some` it is missing only if it is too large to write down.
    std::optional<Tree> witness = {};
    Sentence summary = {};
    /// If somebody watched a saturation to its end: the memories of the first few inhabited states.
    std::vector<std::pair<StateId, FiniteAutomaton>> languages = {};
};

/// Whether the automaton accepts a tree. Where emptiness is decidable this saturates; see MemorySaturation.
/// Otherwise the language is empty if it is so without the memory or without the tests, and else a search goes on.
MemoryFinding findMemoryTree(const MemoryAutomaton& automaton, const Visibility& visibility, Budget& budget,
                             Observer* observer = nullptr);

/// Builds states with memories from the leaves up. States take turns, each with its smallest memory first. It finds
/// that there is no tree only if the memories run out, and gives up after a million attempts to apply a rule.
MemoryFinding searchMemoryTree(const MemoryAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

/// The memories that runs can have in `state`, as a finite automaton. Emptiness must be decidable.
FiniteAutomaton memoryLanguage(const MemoryAutomaton& automaton, StateId state, Budget& budget,
                               Observer* observer = nullptr);

} // namespace espalier
