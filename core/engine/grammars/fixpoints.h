#pragma once

#include "engine/base/budget.h"
#include "engine/grammars/grammar.h"
#include "engine/trace/trace.h"

namespace espalier {

// Wu's two fixpoints on a regular grammar, in linear time. Each reports a step a round to an observer that
// has begun with `fixpointChart`, and leaves the conclusion to the caller.

using NonterminalSet = IdVector<StateId, bool>;

Chart fixpointChart();

/// P0 ⊆ P1 ⊆ ...: the nonterminals that derive a tree.
NonterminalSet findProductive(const Grammar& grammar, Budget& budget, Observer* observer = nullptr);

/// R0 ⊆ R1 ⊆ ...: the nonterminals that occur in a term derived from the start. Terms and rules with a
/// nonterminal outside `allowed` are ignored.
NonterminalSet findReachable(const Grammar& grammar, const NonterminalSet& allowed, Budget& budget,
                             Observer* observer = nullptr);
NonterminalSet findReachable(const Grammar& grammar, Budget& budget, Observer* observer = nullptr);

/// Whether all the nonterminals of `term` are in `set`.
bool isOver(TermView term, const NonterminalSet& set);
std::vector<StateId> missingFrom(const NonterminalSet& set);

} // namespace espalier
