#pragma once

#include "engine/grammars/grammar_phrases.h"
#include "engine/pushdown/pushdown_automaton.h"

namespace espalier {

// Pieces of captions and of the document's text. A term is cut off with "…" after `most` names.

Name statePhrase(const PushdownAutomaton& automaton, StateId state);
/// "stack" or "store".
std::string_view storeNoun(const PushdownAutomaton& automaton);

/// "G(x, C)" or "A E"; nothing for what is written `[]`.
Sentence storePhrase(const PushdownAutomaton& automaton, TermView store, std::span<const std::string> variables,
                     std::size_t most = mostNamesInCaption);
/// "G(x, y)" or "E".
Sentence topPhrase(const PushdownAutomaton& automaton, const PushdownRule& rule);
/// "q[G(x)]".
Sentence leftPhrase(const PushdownAutomaton& automaton, const PushdownRule& rule);
/// "f(p[x], r[H(x)])", "a then p[]", "a" or "p[x]".
Sentence rightPhrase(const PushdownAutomaton& automaton, const PushdownRule& rule,
                     std::size_t most = mostNamesInCaption);
Sentence rulePhrase(const PushdownAutomaton& automaton, RuleId id);
/// The first few rules, and how many more there are.
Sentence rulesPhrase(const PushdownAutomaton& automaton, std::span<const RuleId> rules);

/// "3 states and 1 rule".
Sentence sizePhrase(const PushdownAutomaton& automaton);

} // namespace espalier
