#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/grammars/made_grammar.h"

namespace espalier {

/// States as nonterminals (Wu). With Notation::Trees the grammar has the automaton's language. With
/// Notation::Words it derives the yields of that language, and states that accept no tree are left out.
/// Linear once `otherwise` is spelt out. Reports a step a state.
MadeGrammar grammarOfAutomaton(const FiniteAutomaton& automaton, Notation notation, Budget& budget,
                               Observer* observer = nullptr);

} // namespace espalier
