#pragma once

#include "engine/base/budget.h"
#include "engine/words/word_automaton.h"

namespace espalier::words {

/// A word automaton in the form that proofs use: each rule pops one symbol and reads at most one letter, and a
/// run accepts by emptying the stack, which it can do only in the state `end`. The original states keep their ids.
struct SimplePushdown {
    /// Linear in the moves times the stack symbols, with ranges spelt out.
    SimplePushdown(const Automaton& automaton, Budget& budget);

    struct Rule {
        StateId from;
        /// 0 if it reads nothing.
        Letter letter = 0;
        SymbolId top;
        std::vector<SymbolId> push;
        StateId to;
        /// The move that it completes, if any.
        RuleId move;
    };

    NameTable<StateId> states;
    NameTable<SymbolId> symbols;
    std::vector<StateId> initial;
    /// The first stack symbol, above a marker that stands for the empty stack.
    std::vector<SymbolId> firstStack;
    /// It reads nothing and pops everything.
    StateId end;
    std::vector<Rule> rules;

private:
    StateId addFreshState(std::string name);
    void addMove(const Automaton& automaton, RuleId id, WordView read);
};

} // namespace espalier::words
