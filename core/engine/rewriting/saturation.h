#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/rewriting/system.h"
#include "engine/trace/trace.h"

namespace espalier::rewriting {

enum class Lineage : std::uint8_t { Descendants, Ancestors };

/// The terms that those of `language` rewrite to, or that rewrite to one of them, in zero or more steps. The result
/// is bottom-up, over both alphabets, and keeps the language's states under their ids. Polynomial.
///
/// For descendants, each right side r gets a state that accepts it, and whenever the left side reaches a state q, a
/// silent rule leads from r's state to q. For ancestors the sides swap. Reports a step for each silent rule.
FiniteAutomaton closeLanguage(const System& system, const FiniteAutomaton& language, Lineage lineage, Budget& budget,
                              Observer* observer = nullptr);

} // namespace espalier::rewriting
