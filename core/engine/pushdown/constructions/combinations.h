#pragma once

#include "engine/pushdown/constructions/pushdown_builder.h"

namespace espalier {

/// The same states and rules, read top-down, with a store that stays one symbol until a leaf is read.
/// Reports a step a rule.
MadePushdown pushdownOfFinite(const FiniteAutomaton& finite, StoreShape shape, Budget& budget,
                              Observer* observer = nullptr);

/// The trees that both accept, with the pairs of states that can be reached. The pushdown automaton has no extended
/// rules; `pushdownSide` says which operand it is. Reports a step a pair.
MadePushdown intersectWithFinite(const PushdownAutomaton& automaton, const FiniteAutomaton& finite, Side pushdownSide,
                                 Budget& budget, Observer* observer = nullptr);

/// The trees that either accepts. They have the same shape of store and kind of acceptance. Reports a step a rule.
MadePushdown unite(const PushdownAutomaton& subject, const PushdownAutomaton& other, Budget& budget,
                   Observer* observer = nullptr);

/// A finite automaton for the trees over `alphabet` that `finite` rejects.
FiniteAutomaton complementOver(const Alphabet& alphabet, const FiniteAutomaton& finite, Budget& budget);

} // namespace espalier
