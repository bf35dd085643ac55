#pragma once

#include "engine/pushdown/pushdown_run.h"
#include "tests/reference/grammars.h"

namespace espalier::reference {

/// Whether some run accepts that makes at most `mostSilent` silent moves in a row, straight from the definition.
bool acceptsWithin(const PushdownAutomaton& automaton, const Tree& tree, std::size_t mostSilent);

/// Whether each move applies in its turn, and every branch ends up accepting. The tree must not share subtrees.
bool isAcceptingRun(const PushdownAutomaton& automaton, const Tree& tree, const PushdownRun& run);

/// Whether an outside-in derivation gives the tree with at most `mostSteps` steps in a row at any one node.
bool derivesWithin(const Grammar& grammar, const Tree& tree, std::size_t mostSteps);

/// Up to three states over the small alphabet, with either shape of store and kind of acceptance. It may have
/// extended rules, several initial states, and rules that empty the store too soon.
PushdownAutomaton randomPushdown(std::mt19937& random);

/// The nonterminals S, K/1 and L/2 over the small alphabet.
Grammar randomContextFreeGrammar(std::mt19937& random);

} // namespace espalier::reference
