#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/rewriting/system.h"
#include "engine/trace/trace.h"

#include <functional>

namespace espalier::rewriting {

/// Names the symbol for one symbol over another. Either may be none.
using PairNamer = std::function<std::string(SymbolId, SymbolId)>;

/// The names of `overlap`. The alphabet must outlive the result.
PairNamer overlapNamer(const Alphabet& alphabet);

/// Accepts the overlaps of the pairs of terms that the relation holds of (Viswanathan, lemma 36). It has no silent
/// rules, and only the symbols that its rules read.
///
/// The two terms agree on a context, and below it are sides of a rule. For many steps they are instead a term that
/// rewrites to a subterm p of a rule and a term that p rewrites to, and a state (p, q) accepts an ancestor of p
/// over a descendant of q. Linear for one step and parallel steps, and O(n⁴) for many. Reports its growth.
FiniteAutomaton pairAutomaton(const System& system, Rewrite rewrite, const PairNamer& namer, Budget& budget,
                              Observer* observer = nullptr);

} // namespace espalier::rewriting
