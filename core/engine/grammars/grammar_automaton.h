#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/grammars/grammar.h"
#include "engine/trace/trace.h"

namespace espalier {

/// An automaton with the language of a regular grammar. Its symbols and its first states have the ids of the
/// terminals and nonterminals. Each further state stands for a subterm, and a unit rule is a silent rule.
struct GrammarAutomaton {
    /// Where a subterm first occurs: in a rule's right side, or with no rule in the start term.
    struct Occurrence {
        RuleId rule;
        std::size_t offset = 0;
    };

    FiniteAutomaton automaton;
    /// For each rule of the automaton, the first rule of the grammar that needs it; none for the start term.
    IdVector<RuleId, RuleId> ruleSources;
    /// Meaningful for the states that stand for subterms.
    IdVector<StateId, Occurrence> occurrences;

    /// The nonterminal that a state is, or in whose rule its subterm first occurs; none for the start term.
    StateId ownerOf(const Grammar& grammar, StateId state) const;
};

/// Wu's splitting of right sides, with one state for equal subterms. Linear. Reports a step a rule.
GrammarAutomaton automatonOfGrammar(const Grammar& grammar, Direction direction, Budget& budget,
                                    Observer* observer = nullptr);

} // namespace espalier
