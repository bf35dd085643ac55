#pragma once

#include "engine/trees/alphabet.h"

#include <span>

namespace espalier {

/// One node of a term. Nonterminals are numbered as states, since they become the states of automata.
struct TermItem {
    enum class Sort : std::uint8_t { Terminal, Nonterminal, Parameter };

    Sort sort = Sort::Terminal;
    /// A symbol, a nonterminal, or the position of one of the rule's parameters.
    std::uint32_t index = 0;
    std::uint32_t arity = 0;

    /// Each is none for an item of another sort.
    SymbolId terminal() const { return sort == Sort::Terminal ? SymbolId(index) : SymbolId(); }
    StateId nonterminal() const { return sort == Sort::Nonterminal ? StateId(index) : StateId(); }

    bool operator==(const TermItem&) const = default;
};

/// A term in pre-order. A subterm is a range, the first nonterminal is the leftmost of the outermost ones,
/// and a loop from the back meets children before their parent.
using Term = std::vector<TermItem>;
using TermView = std::span<const TermItem>;

/// `left(parameters) -> right`.
struct Production {
    StateId left;
    std::vector<std::string> parameters;
    Term right;

    /// Whether it has the form `A -> B`.
    bool isUnit() const { return right.size() == 1 && right[0].nonterminal(); }
};

/// A word grammar is kept as the regular grammar of its derivation trees: `A -> x y` is `A -> A(x, y)`.
enum class Notation : std::uint8_t { Trees, Words };

/// The leaf that stands for the empty word.
inline constexpr std::string_view emptyWord = "ε";

/// A context-free tree grammar, as a value.
class Grammar {
public:
    explicit Grammar(Notation notation = Notation::Trees) : notation_(notation) {}

    Notation notation() const { return notation_; }

    /// Adding what is there already returns its id.
    SymbolId addTerminal(std::string_view name, std::size_t arity) { return alphabet_.intern(name, arity); }
    void addTerminals(const Alphabet& alphabet);
    StateId addNonterminal(std::string_view name, std::size_t arity = 0);
    RuleId addRule(Production rule);
    /// The rule `left -> word` of a word grammar. The word's items are leaves; none means `ε`.
    RuleId addWordRule(StateId left, Term word);

    const Alphabet& alphabet() const { return alphabet_; }

    std::size_t nonterminalCount() const { return nonterminals_.size(); }
    IdRange<StateId> nonterminals() const { return IdRange<StateId>(nonterminals_.size()); }
    const Symbol& nonterminal(StateId id) const { return nonterminals_[SymbolId(id.index())]; }
    StateId findNonterminal(std::string_view name, std::size_t arity = 0) const;
    /// The first nonterminal with parameters; none exactly when the grammar is regular.
    StateId nonterminalWithParameters() const;

    std::size_t ruleCount() const { return rules_.size(); }
    IdRange<RuleId> ruleIds() const { return IdRange<RuleId>(rules_.size()); }
    const Production& rule(RuleId id) const { return rules_[id]; }
    std::span<const RuleId> rulesOf(StateId left) const { return rulesByLeft_[left]; }

    /// Empty if the grammar has none; it then derives nothing.
    const Term& start() const { return start_; }
    void setStart(Term start) { start_ = std::move(start); }

    TermItem item(SymbolId terminal) const;
    TermItem item(StateId nonterminal) const;
    /// The name of a terminal or nonterminal.
    const std::string& name(TermItem item) const;

private:
    Notation notation_;
    Alphabet alphabet_;
    Alphabet nonterminals_;
    IdVector<RuleId, Production> rules_;
    IdVector<StateId, std::vector<RuleId>> rulesByLeft_;
    HashIndex<RuleId> ruleIndex_;
    Term start_;
};

/// Throws BudgetExceeded, which makes the answer `unknown`, if a nonterminal has parameters.
void requireRegular(const Grammar& grammar);

/// The subterm that `items` starts with.
TermView firstSubterm(TermView items);

/// The nonterminals of a term from left to right, with repeats.
std::vector<StateId> nonterminalsIn(TermView term);

/// `wanted` with as many primes as it takes to differ from the grammar's nonterminals and constants, and from `ε`.
std::string freshNonterminalName(const Grammar& grammar, std::string wanted);

} // namespace espalier
