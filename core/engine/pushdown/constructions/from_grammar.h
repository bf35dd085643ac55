#pragma once

#include "engine/pushdown/constructions/pushdown_builder.h"

namespace espalier {

/// Theorem 2: one state, with the term that is left to derive as the store. Linear. Reports a step a rule.
MadePushdown pushdownOfGrammar(const Grammar& grammar, Budget& budget, Observer* observer = nullptr);

/// Theorem 3: the state is a place in a right side, and the stack holds the places of the nonterminals whose
/// arguments may still be needed. Quadratic. Reports a step a rule.
MadePushdown restrictedOfGrammar(const Grammar& grammar, Budget& budget, Observer* observer = nullptr);

/// The terms of a grammar, which must outlive this, as the stores of a one-state automaton.
class GrammarStores {
public:
    explicit GrammarStores(const Grammar& grammar);

    /// Its input symbols have the ids of the terminals.
    const PushdownAutomaton& automatonWithoutRules() const { return automaton_; }
    SymbolId symbolOf(TermItem item) const;
    Term storeOf(TermView term) const;
    /// For each terminal in a rule or the start, the rule that reads it when it is on top.
    std::vector<PushdownRule> terminalRules() const;

private:
    const Grammar& grammar_;
    PushdownAutomaton automaton_;
    IdVector<SymbolId, SymbolId> ofTerminals_;
};

} // namespace espalier
