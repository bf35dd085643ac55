#pragma once

#include "engine/base/name_table.h"
#include "engine/grammars/grammar.h"

namespace espalier {

/// Guessarian's automata have a tree as their store, and her restricted ones a word.
enum class StoreShape : std::uint8_t { Tree, Word };
enum class PushdownAcceptance : std::uint8_t { EmptyStore, FinalState };

// A store is written as a Term whose terminals are store symbols and whose parameters are the children of the
// top symbol. With StoreShape::Tree the term without items is the empty store. With StoreShape::Word all symbols
// are unary and each term ends in the parameter 0: the rest of the stack, or in the first store nothing.

/// Where a branch goes on.
struct PushdownTarget {
    StateId state;
    Term store;

    bool operator==(const PushdownTarget&) const = default;
};

struct PushdownRule {
    StateId from;
    SymbolId top;
    /// What is read: input symbols, with the parameter 0 for each subtree that is left. Empty in a silent rule.
    Term input;
    /// One for a silent rule, else one for each leaf of `input`. That of a constant stays at the leaf it has read,
    /// where only silent rules apply.
    std::vector<PushdownTarget> targets;
    /// Names for the children of `top`. `addRule` supplies them if they are missing or would hide a constant.
    std::vector<std::string> variables = {};

    bool isSilent() const { return input.empty(); }
    /// Whether it reads a single constant.
    bool readsLeaf() const { return input.size() == 1; }
    /// Whether it reads more than one symbol.
    bool isExtended() const;
};

/// A top-down pushdown tree automaton (Guessarian), as a value. A tree is accepted if each of its branches reads
/// its leaf and then reaches an empty store, or a final state. No rule applies to an empty store.
class PushdownAutomaton {
public:
    explicit PushdownAutomaton(StoreShape shape = StoreShape::Tree) : shape_(shape) {}

    StoreShape shape() const { return shape_; }
    bool hasWordStore() const { return shape_ == StoreShape::Word; }
    PushdownAcceptance acceptance() const { return acceptance_; }
    bool acceptsByFinalState() const { return acceptance_ == PushdownAcceptance::FinalState; }
    void setAcceptance(PushdownAcceptance acceptance) { acceptance_ = acceptance; }

    /// Adding what is there already returns its id. The names of variables do not tell rules apart.
    StateId addState(std::string_view name);
    SymbolId addSymbol(std::string_view name, std::size_t arity) { return alphabet_.intern(name, arity); }
    void addSymbols(const Alphabet& alphabet);
    /// The symbols of a word have the arity 1.
    SymbolId addStoreSymbol(std::string_view name, std::size_t arity = 1) { return storeAlphabet_.intern(name, arity); }
    void addStoreSymbols(const Alphabet& alphabet);
    RuleId addRule(PushdownRule rule);

    const NameTable<StateId>& states() const { return states_; }
    const Alphabet& alphabet() const { return alphabet_; }
    const Alphabet& storeAlphabet() const { return storeAlphabet_; }
    std::size_t ruleCount() const { return rules_.size(); }
    IdRange<RuleId> ruleIds() const { return IdRange<RuleId>(rules_.size()); }
    const PushdownRule& rule(RuleId id) const { return rules_[id]; }
    std::span<const RuleId> rulesFrom(StateId state) const { return rulesByState_[state]; }

    void markInitial(StateId state) { isInitial_[state] = true; }
    void markFinal(StateId state) { isFinal_[state] = true; }
    bool isInitial(StateId state) const { return isInitial_[state]; }
    bool isFinal(StateId state) const { return isFinal_[state]; }
    std::vector<StateId> initialStates() const;
    /// Whether a branch that has read its leaf may stop.
    bool mayStop(StateId state, bool isStoreEmpty) const
    {
        return acceptsByFinalState() ? isFinal(state) : isStoreEmpty;
    }

    /// The store that runs start with. Empty until it is set.
    const Term& firstStore() const { return firstStore_; }
    void setFirstStore(Term store) { firstStore_ = std::move(store); }

    TermItem inputItem(SymbolId symbol) const;
    TermItem storeItem(SymbolId symbol) const;
    /// The `input` of a rule that reads just this symbol.
    Term reading(SymbolId symbol) const;
    /// The store of a target that leaves the store as it is.
    Term keeping(SymbolId top) const;
    /// The store of a target `q[]`: a word loses its top, and a tree is emptied.
    Term dropping() const;
    /// A word, top first, as the first store or as what replaces the top.
    Term word(std::span<const SymbolId> symbols) const;

private:
    void nameVariables(PushdownRule& rule) const;

    StoreShape shape_;
    PushdownAcceptance acceptance_ = PushdownAcceptance::EmptyStore;
    NameTable<StateId> states_;
    IdVector<StateId, bool> isInitial_;
    IdVector<StateId, bool> isFinal_;
    Alphabet alphabet_;
    Alphabet storeAlphabet_;
    Term firstStore_;
    IdVector<RuleId, PushdownRule> rules_;
    IdVector<StateId, std::vector<RuleId>> rulesByState_;
    HashIndex<RuleId> ruleIndex_;
};

/// x, y, z for up to three, else x1, x2, ...
std::vector<std::string> usualStoreVariables(std::size_t count);

} // namespace espalier
