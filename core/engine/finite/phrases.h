#pragma once

#include "engine/finite/automaton.h"
#include "engine/trace/sentence.h"

namespace espalier {

// Pieces of captions, in the user's own names.

Name statePhrase(const FiniteAutomaton& automaton, StateId state);
/// "q" for one state, else "{p, q}".
Sentence setPhrase(const FiniteAutomaton& automaton, std::span<const StateId> states);
/// "f(p, q)", or "a".
Sentence termPhrase(const FiniteAutomaton& automaton, SymbolId symbol, std::span<const StateId> children);
/// "f(p, q) → r" or "r → f(p, q)", as the automaton's direction has it.
Sentence rulePhrase(const FiniteAutomaton& automaton, const Rule& rule);
/// The first few rules, and how many more there are.
Sentence rulesPhrase(const FiniteAutomaton& automaton, std::span<const RuleId> rules);

} // namespace espalier
