#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/trace/trace.h"
#include "engine/trees/tree.h"

#include <optional>

namespace espalier {

// Comparisons of languages by antichains; see PairSearch. Each reports a step for each pair that it takes up,
// with the pair's tree while that is small, and the size of the antichain as a counter.

struct NamedAutomaton {
    const FiniteAutomaton& automaton;
    std::string_view name;
};

struct Comparison {
    /// None if the answer is yes. It may share subtrees.
    std::optional<Tree> counterexample;
    /// The verdict, and who accepts the counterexample.
    Sentence summary;
};

/// Whether `other` accepts every tree that `subject` does.
Comparison decideInclusion(NamedAutomaton subject, NamedAutomaton other, Budget& budget, Observer* observer = nullptr);
Comparison decideEquivalence(NamedAutomaton subject, NamedAutomaton other, Budget& budget,
                             Observer* observer = nullptr);
/// Whether `subject` accepts every tree over its alphabet.
Comparison decideUniversality(NamedAutomaton subject, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
