#pragma once

#include "engine/base/budget.h"
#include "engine/grammars/made_grammar.h"

namespace espalier {

/// Normalising throws BudgetExceeded when the right sides would have more nodes than this.
inline constexpr std::size_t largestNormalisedGrammar = 5'000'000;

/// An equivalent reduced grammar whose start is a nonterminal and whose rules are all `A -> f(B1, ..., Bk)`.
/// This is Wu's construction with unit rules removed too, which can square the size. Works outwards from the
/// start, so only useful nonterminals arise. Reports a step a new rule.
MadeGrammar normaliseGrammar(const Grammar& grammar, Budget& budget, Observer* observer = nullptr);

/// Whether the start is a nonterminal and every rule has that form.
bool hasNormalRules(const Grammar& grammar);

} // namespace espalier
