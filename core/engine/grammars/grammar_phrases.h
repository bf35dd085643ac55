#pragma once

#include "engine/grammars/grammar.h"
#include "engine/trace/sentence.h"

#include <functional>

namespace espalier {

// Pieces of captions and listings, in the user's own names. A term is cut off with "…" after `most` names.

inline constexpr std::size_t mostNamesInCaption = 24;

/// Brackets and commas around what `spell` gives for each item, which it is asked in pre-order.
Sentence spellTerm(TermView term, std::size_t most, const std::function<Sentence(TermItem)>& spell);

Name nonterminalPhrase(const Grammar& grammar, StateId nonterminal);
/// "A" for one nonterminal, else "{A, B}".
Sentence setPhrase(const Grammar& grammar, std::span<const StateId> nonterminals);

/// "f(A, g(b))". The term has no parameters.
Sentence termPhrase(const Grammar& grammar, TermView term, std::size_t most = mostNamesInCaption);
/// "A", or "K(x, y)".
Sentence leftPhrase(const Grammar& grammar, const Production& rule);
/// A term, or in a word grammar "a B c".
Sentence rightPhrase(const Grammar& grammar, const Production& rule, std::size_t most = mostNamesInCaption);
Sentence rulePhrase(const Grammar& grammar, RuleId rule, std::size_t most = mostNamesInCaption);
/// The first few rules, and how many more there are.
Sentence rulesPhrase(const Grammar& grammar, std::span<const RuleId> rules);

} // namespace espalier
