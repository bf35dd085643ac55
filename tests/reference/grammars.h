#pragma once

#include "engine/grammars/grammar.h"
#include "tests/reference/finite.h"

namespace espalier::reference {

/// a/0 b/0 g/1 f/2.
Alphabet smallAlphabet();

/// A tree whose names are single characters, as those in pre-order.
std::string spelling(const Tree& tree);

/// The spellings of the trees with at most `mostNodes` nodes that a regular grammar derives, found by rewriting.
std::set<std::string> derivedTrees(const Grammar& grammar, std::size_t mostNodes);
/// The same for the trees that an automaton accepts.
std::set<std::string> acceptedTrees(const FiniteAutomaton& automaton, std::size_t mostNodes);

/// The yields with at most `mostLetters` letters of the trees that a regular grammar without `ε` derives.
std::set<std::string> shortYields(const Grammar& grammar, std::size_t mostLetters);

/// Each word of `heads` followed by each of `tails`, if that has at most `most` characters.
std::set<std::string> joined(const std::set<std::string>& heads, const std::set<std::string>& tails, std::size_t most);

/// Up to four nonterminals over the small alphabet. It may have unit rules, useless nonterminals, or a start
/// term that is no nonterminal.
Grammar randomGrammar(std::mt19937& random);

} // namespace espalier::reference
