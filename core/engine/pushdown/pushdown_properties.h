#pragma once

#include "engine/pushdown/pushdown_steps.h"

namespace espalier {

/// Guessarian's definition: for each state and top symbol there is one silent rule and nothing else, or at most one
/// rule for each input symbol. Extended rules count by their first symbol. Linear. Reports two rules that compete.
PushdownAnswer checkDeterminism(const PushdownAutomaton& automaton, Observer* observer = nullptr);

/// Whether there is no silent rule. Reports those that there are.
PushdownAnswer checkRealTime(const PushdownAutomaton& automaton, Observer* observer = nullptr);

bool hasExtendedRules(const PushdownAutomaton& automaton);

/// The form of lemma 1: a tree as the store, acceptance by empty store and no extended rule; and the store is emptied
/// by exactly the rules that read a leaf, each of which has a constant on top.
bool isSimplified(const PushdownAutomaton& automaton);

} // namespace espalier
