#pragma once

#include "engine/base/budget.h"
#include "engine/grammars/made_grammar.h"
#include "engine/pushdown/pushdown_automaton.h"

#include <optional>

namespace espalier {

/// Theorem 2, for a simplified automaton: a nonterminal for each top symbol and state, with a parameter for each
/// child and state in which a branch may come to that child. A store term that would grow large gets a nonterminal
/// of its own, which keeps the grammar polynomial. Reports a step a rule.
MadeGrammar grammarOfPushdown(const PushdownAutomaton& simplified, Budget& budget, Observer* observer = nullptr);

/// A simplified automaton with the same language; nothing if this one is simplified.
std::optional<PushdownAutomaton> simplifiedIfNeeded(const PushdownAutomaton& automaton, Budget& budget);

} // namespace espalier
