#pragma once

#include "engine/finite/constructions/construction.h"

#include <map>

namespace espalier {

// Constructions that keep the states, under the same ids, and change the rules. Each takes time linear in its
// result.

/// The same rules read in `direction`. Top-down, `otherwise` is spelt out. Reports a step a rule.
Construction turn(const FiniteAutomaton& automaton, Direction direction, Budget& budget, Observer* observer = nullptr);

/// Gives each rule that reads a symbol every parent that silent rules lead to. Reports a step a rule.
Construction removeSilentRules(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

/// Completion writes up to this many rules for the sink, and `otherwise` if it would take more.
inline constexpr std::uint64_t mostSinkRules = 10'000;

/// A bottom-up automaton with a rule for every symbol and tuple of states; a sink is added only if one is
/// missing. Reports a step a symbol.
Construction complete(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

/// New names for symbols, of whatever arity. Others keep theirs.
using Renaming = std::map<std::string, std::string, std::less<>>;

/// The image of the language under a renaming (Viswanathan's theorem 18). Reports a step a symbol.
Construction project(const FiniteAutomaton& automaton, const Renaming& renaming, Budget& budget,
                     Observer* observer = nullptr);

} // namespace espalier
