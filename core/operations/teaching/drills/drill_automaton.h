#pragma once

#include "engine/finite/rule_index.h"
#include "operations/teaching/drills/drill.h"

namespace espalier::teaching {

using States = std::vector<StateId>;

/// A finite automaton on trees or on words, read from the leaves up, with the state ids of its block. A word
/// automaton gets one more constant, which leads to its initial states.
class DrillAutomaton {
public:
    static bool canRead(const Block& block);
    /// Throws DrillRefusal if it cannot read the block.
    explicit DrillAutomaton(const Block& block);
    DrillAutomaton(const DrillAutomaton&) = delete;
    DrillAutomaton& operator=(const DrillAutomaton&) = delete;

    const FiniteAutomaton& operator*() const { return automaton_; }
    const FiniteAutomaton* operator->() const { return &automaton_; }
    /// "tree" or "word".
    std::string_view noun() const { return start_ ? "word" : "tree"; }
    /// "final", or "initial" for a top-down automaton.
    std::string_view rootWord() const { return automaton_.isTopDown() ? "initial" : "final"; }

    struct Successor {
        /// Sorted, and closed under silent rules.
        States states;
        /// Those of the block that give them.
        std::vector<RuleId> rules;
    };
    /// `symbol` may be none.
    Successor successor(SymbolId symbol, std::span<const States> children) const;

    /// Judges the claim that `symbol` above `children` has exactly the states `claimed`; nothing if it has.
    std::optional<Feedback> faultIn(const States& claimed, SymbolId symbol, std::span<const States> children) const;

    std::vector<Sentence> stateOptions() const;
    /// "{p, q}", also for one state, or "∅".
    Sentence setPhrase(const States& states) const;
    /// The name, with its arity if there are several of that name.
    Sentence symbolPhrase(SymbolId symbol) const;
    /// "f(p, q)"; for words "a after p" or "the start".
    Sentence leftSidePhrase(SymbolId symbol, std::span<const Sentence> children) const;
    Sentence leftSidePhrase(SymbolId symbol, std::span<const States> children) const;

private:
    DrillAutomaton(const Block& block, std::pair<FiniteAutomaton, IdVector<RuleId, RuleId>> read);
    /// With the ids that the rules have in `automaton_`.
    Successor ownSuccessor(SymbolId symbol, std::span<const States> children) const;
    Sentence rulePhrase(RuleId rule) const;
    Sentence whyNotReached(StateId state, SymbolId symbol, std::span<const States> children) const;

    const Block& block_;
    FiniteAutomaton automaton_;
    IdVector<RuleId, RuleId> drawnRules_;
    RuleIndex index_;
    SymbolId start_;
};

/// The states with these indices.
States statesAt(const std::vector<std::size_t>& indices);
std::vector<std::size_t> indicesOf(const States& states);

/// Moves to the next tuple of numbers below `bound`. False if that was the last.
bool advanceTuple(std::vector<std::size_t>& tuple, std::size_t bound);

} // namespace espalier::teaching
