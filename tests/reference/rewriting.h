#pragma once

#include "engine/rewriting/system.h"

#include <map>
#include <random>
#include <set>

namespace espalier::reference {

/// A ground term as its text, such as "f(a,g(b))". Every name is one character, so a subterm is a substring.
using TermText = std::string;

TermText termText(const Tree& tree);
Tree termTree(const TermText& term);
std::size_t termSize(const TermText& term);

/// Rewriting straight from the definitions, by search and replace.
struct TextRules {
    Alphabet alphabet;
    std::vector<std::pair<TermText, TermText>> rules;

    rewriting::System system() const;
    std::set<TermText> step(const TermText& term) const;
    std::set<TermText> parallel(const TermText& term) const;
    /// The fewest steps to each term that can be reached through terms of at most `mostNodes` nodes.
    std::map<TermText, std::size_t> reach(const TermText& term, std::size_t mostNodes) const;
    std::string description() const;
};

enum class RuleGrowth : std::uint8_t { Any, Never };

/// Up to `mostRules` rules, and the reverses of some, over a/0 b/0 g/1 and, sometimes each, c/0, f/2 and h/3.
TextRules randomRules(std::mt19937& random, std::size_t mostRules, RuleGrowth growth = RuleGrowth::Any);
TermText randomTermText(std::mt19937& random, const Alphabet& alphabet, std::size_t mostHeight);

} // namespace espalier::reference
