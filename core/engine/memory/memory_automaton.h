#pragma once

#include "engine/finite/automaton.h"
#include "engine/memory/memory_label.h"

#include <map>

namespace espalier {

using MemoryLabelId = Id<struct MemoryLabelTag>;

/// What a symbol does to the memory in a visibly automaton.
struct MemoryCategory {
    MemoryMove::Kind kind = MemoryMove::Kind::Push;
    std::size_t child = 0;
    std::size_t part = 0;
    /// Every pop so far gives ⊥, so any later part would do as well.
    bool isPartOpen = false;
    /// The first test among its rules. The others compare the same two children, in any way.
    std::optional<MemoryTest> test = {};

    bool operator==(const MemoryCategory&) const = default;
};

struct MemoryRule {
    MemoryLabelId label;
    std::span<const StateId> children;
    StateId parent;
};

/// A bottom-up tree automaton with memory, as a value. Its rules may have any patterns.
class MemoryAutomaton {
public:
    /// A label with what has been worked out about it.
    struct Entry {
        MemoryLabel label;
        /// What the user calls the variables; empty if the rule was not written by hand.
        std::vector<std::string> variableNames;
        SymbolId symbol;
        std::optional<MemoryMove> move;
        /// The move's top in `memoryAlphabet()`.
        SymbolId top;
    };

    /// The id of ⊥ in `memoryAlphabet()`.
    static constexpr SymbolId bottom{0};

    MemoryAutomaton();

    /// Adding what is there already returns its id.
    StateId addState(std::string_view name) { return control_.addState(name); }
    /// Adds a state called `name`, with primes after it if that is taken.
    StateId addFreshState(std::string name);
    SymbolId addSymbol(const Symbol& symbol) { return alphabet_.intern(symbol.name, symbol.arity); }
    void addSymbols(const Alphabet& symbols);
    MemoryLabelId addLabel(const MemoryLabel& label, std::vector<std::string> variableNames = {});
    /// The rule's children must not point into this automaton.
    RuleId addRule(const MemoryRule& rule);
    void markFinal(StateId state) { control_.markRootState(state); }

    const NameTable<StateId>& states() const { return control_.states(); }
    bool isFinal(StateId state) const { return control_.isRootState(state); }
    const Alphabet& alphabet() const { return alphabet_; }
    const Alphabet& memoryAlphabet() const { return memoryAlphabet_; }
    std::size_t ruleCount() const { return control_.ruleCount(); }
    IdRange<RuleId> ruleIds() const { return control_.ruleIds(); }
    /// Valid until the next `addRule`.
    MemoryRule rule(RuleId id) const
    {
        const Rule stored = control_.rule(id);
        return {MemoryLabelId(stored.symbol.index()), stored.children, stored.parent};
    }
    IdRange<MemoryLabelId> labelIds() const { return IdRange<MemoryLabelId>(entries_.size()); }
    const Entry& entry(MemoryLabelId label) const { return entries_[label]; }
    const Entry& entryOf(RuleId id) const { return entries_[rule(id).label]; }

    /// The same states and rules under the same ids, with a symbol for each label and no memory.
    const FiniteAutomaton& control() const { return control_; }

    /// Reads the overlap of two memories; see `pairSymbolName`. Each of its states is a relation.
    FiniteAutomaton relations;
    /// What the user means symbols to do. They never change the language.
    std::map<Symbol, MemoryCategory> declaredCategories;

private:
    FiniteAutomaton control_;
    Alphabet alphabet_;
    Alphabet memoryAlphabet_;
    IdVector<MemoryLabelId, Entry> entries_;
    std::map<MemoryLabel, MemoryLabelId> labelIndex_;
};

/// "[h,k]", as in the overlap of two trees. The empty memory and a missing node are both ⊥.
std::string pairSymbolName(const std::string& left, const std::string& right);

} // namespace espalier
