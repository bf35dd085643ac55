#pragma once

#include "engine/base/budget.h"
#include "engine/grammars/made_grammar.h"

namespace espalier {

/// A regular grammar without its useless nonterminals (Wu). The unproductive ones go first, since dropping
/// their rules can make others unreachable. For an empty language only the start term is left. Linear.
/// Reports the rounds of both fixpoints, then a step for each nonterminal that stays.
MadeGrammar reduceGrammar(const Grammar& grammar, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
