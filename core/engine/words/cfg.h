#pragma once

#include "engine/base/budget.h"
#include "engine/base/name_table.h"
#include "engine/words/word.h"

#include <map>

namespace espalier {
class Grammar;
}

namespace espalier::words {

/// A context-free grammar whose language is its words, as a value. Variables have the ids of states.
class Cfg {
public:
    /// A variable, or else a terminal: one leaf of the derivation tree, which may spell several letters or none.
    struct Item {
        StateId variable;
        Word text = {};

        auto operator<=>(const Item&) const = default;
    };

    struct Rule {
        StateId left;
        std::vector<Item> right;

        auto operator<=>(const Rule&) const = default;
    };

    /// Adding what is there already returns its id.
    StateId addVariable(std::string_view name);
    RuleId addRule(Rule rule);
    /// Adds a variable called `name`, with primes after it while that is a variable or a declared letter.
    StateId addFreshVariable(std::string name);

    const NameTable<StateId>& variables() const { return variables_; }
    std::size_t ruleCount() const { return rules_.size(); }
    IdRange<RuleId> ruleIds() const { return IdRange<RuleId>(rules_.size()); }
    const Rule& rule(RuleId id) const { return rules_[id]; }
    std::span<const RuleId> rulesOf(StateId variable) const { return rulesByLeft_[variable]; }
    /// The declared letters and those of the rules, in increasing order.
    Word letters() const;

    /// Without one the language is empty.
    StateId start;
    Word declared;

private:
    NameTable<StateId> variables_;
    IdVector<RuleId, Rule> rules_;
    IdVector<StateId, std::vector<RuleId>> rulesByLeft_;
    std::map<Rule, RuleId> ruleIndex_;
};

/// The grammar of the yields of a word grammar's derivation trees, with the same ids.
Cfg cfgOf(const Grammar& wordGrammar);

/// "aSb", "if Expr" or "ε", cut off with "…" after `most` items.
Sentence itemsPhrase(const Cfg& grammar, std::span<const Cfg::Item> items, std::size_t most = 30);
/// "S → aSb".
Sentence rulePhrase(const Cfg& grammar, RuleId rule, std::size_t most = 30);

/// A shortest word for each variable that derives any, by Knuth's generalisation of Dijkstra's algorithm.
class ShortestWords {
public:
    /// The grammar must outlive it.
    ShortestWords(const Cfg& grammar, Budget& budget);

    bool has(StateId variable) const { return variable && rules_[variable]; }
    /// Saturates.
    std::uint64_t length(StateId variable) const { return lengths_[variable]; }
    RuleId firstRule(StateId variable) const { return rules_[variable]; }
    /// The variables that have a word, by increasing length.
    const std::vector<StateId>& order() const { return order_; }
    /// None if it has more than a million letters.
    std::optional<Word> word(StateId variable, Budget& budget) const;

private:
    const Cfg& grammar_;
    IdVector<StateId, RuleId> rules_;
    IdVector<StateId, std::uint64_t> lengths_;
    std::vector<StateId> order_;
};

} // namespace espalier::words
