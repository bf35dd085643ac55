#pragma once

#include "engine/trace/trace.h"
#include "engine/words/cfg.h"

#include <unordered_set>

namespace espalier::words {

/// The rules of a leftmost derivation, in order.
using Leftmost = std::vector<RuleId>;

/// Earley's chart for a word, with Aycock and Horspool's treatment of empty right sides. Cubic at worst. The
/// grammar and the word must outlive it.
class Parse {
public:
    Parse(const Cfg& grammar, WordView word, Budget& budget);

    bool succeeds() const;
    /// How many letters were matched by some derivation that can still end in a word.
    std::size_t matchedLength() const { return matchedLength_; }

    struct Derivations {
        /// Distinct, the smallest first.
        std::vector<Leftmost> some;
        bool areEndless = false;
    };
    /// Up to `count` derivations. They are the trees of a finite tree automaton that is read off the chart.
    Derivations derivations(std::size_t count, Budget& budget) const;

private:
    class Forest;

    struct Item {
        RuleId rule;
        std::uint32_t dot = 0;
        std::uint32_t origin = 0;
    };
    struct Column {
        std::vector<Item> items;
        std::unordered_set<std::uint64_t> keys;
        std::map<StateId, std::vector<Item>> waiting;
        /// For each variable and origin, the rules by which it derives the letters from there to here.
        std::map<StateId, std::map<std::uint32_t, std::vector<RuleId>>> completed;
    };

    std::uint64_t keyOf(Item item) const { return (firstSlots_[item.rule] + item.dot) << 32U | item.origin; }
    void add(std::size_t position, Item item);
    void predict(std::uint32_t position, StateId variable, const ShortestWords& shortest);
    void process(std::uint32_t position, Item item, const ShortestWords& shortest, Budget& budget);

    const Cfg& grammar_;
    WordView word_;
    IdVector<RuleId, std::uint64_t> firstSlots_;
    std::vector<Column> columns_;
    std::size_t itemCount_ = 0;
    std::size_t matchedLength_ = 0;
};

/// The tree of a derivation or of its beginning. An empty right side gives the one leaf ε.
Tree derivationTree(const Cfg& grammar, std::span<const RuleId> derivation);

/// Reports a step a rule, with the tree so far. The caller begins and concludes.
void traceDerivation(const Cfg& grammar, const Leftmost& derivation, Budget& budget, Observer& observer);

} // namespace espalier::words
