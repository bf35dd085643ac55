#pragma once

#include "operations/teaching/drills/drill_automaton.h"

namespace espalier::teaching {

/// A deterministic automaton on its reachable states, with a sink if rules are missing, and the one-symbol
/// contexts that can tell two of them apart. States are numbered as rows, in the order of their ids.
class TransitionTable {
public:
    /// For each row, the number of its block.
    using Blocks = std::vector<std::size_t>;

    /// Throws DrillRefusal if the table would be large, or the automaton is not deterministic.
    TransitionTable(const DrillAutomaton& automaton, Budget& budget);

    std::size_t rowCount() const { return rows_.size(); }
    /// None for the added sink.
    StateId stateOf(std::size_t row) const { return rows_[row].empty() ? StateId() : rows_[row].front(); }
    bool isFinal(std::size_t row) const { return stateOf(row) && automaton_->isRootState(stateOf(row)); }
    Sentence rowPhrase(std::size_t row) const;

    struct Context {
        SymbolId symbol;
        /// Rows; the one at `hole` means nothing.
        std::vector<std::size_t> children;
        std::size_t hole = 0;
        /// For each row in the hole, the row above.
        std::vector<std::size_t> targets;
    };
    /// A context that takes the two rows to different blocks, or null.
    const Context* separator(std::size_t first, std::size_t second, const Blocks& blocks) const;
    /// "f(□, q)", or for words the letter.
    Sentence contextPhrase(const Context& context) const;
    std::vector<RuleId> rulesFor(const Context& context, std::size_t row) const;

    /// Two rows have the same block exactly if no context of any depth tells them apart.
    const Blocks& equivalence() const { return equivalence_; }

private:
    DrillAutomaton::Successor successor(SymbolId symbol, const std::vector<std::size_t>& children) const;
    void findRows(Budget& budget);
    void findContexts(Budget& budget);
    void refine(Budget& budget);

    const DrillAutomaton& automaton_;
    /// Each has one state, but the sink none.
    std::vector<States> rows_;
    std::vector<Context> contexts_;
    Blocks equivalence_;
};

} // namespace espalier::teaching
