#pragma once

#include "engine/pushdown/constructions/pushdown_builder.h"

namespace espalier {

// Constructions that keep the language, and the subject's states under their ids. Each reports a step a rule.

/// Proposition 1: an extended rule becomes a rule for each symbol it reads, with a new state between. Linear.
MadePushdown removeExtendedRules(const PushdownAutomaton& subject, Budget& budget, Observer* observer = nullptr);

/// Theorem 1: the other kind of acceptance. A new bottom symbol stands for the empty store, without which a branch
/// could accept by emptying its store in a state that is not final.
MadePushdown switchAcceptance(const PushdownAutomaton& subject, Budget& budget, Observer* observer = nullptr);

/// A restricted automaton as one whose stores are chains over a bottom constant.
MadePushdown wordsAsTrees(const PushdownAutomaton& subject, Budget& budget, Observer* observer = nullptr);

/// Lemma 1, for the result of `readyToSimplify`: a leaf is guessed in the state, and read by the move that empties
/// the store. See `isSimplified`.
MadePushdown simplify(const PushdownAutomaton& subject, Budget& budget, Observer* observer = nullptr);

/// The same language with a tree as the store, acceptance by empty store and no extended rule. Nothing if the
/// automaton is like that already.
std::optional<PushdownAutomaton> readyToSimplify(const PushdownAutomaton& automaton, Budget& budget);

} // namespace espalier
