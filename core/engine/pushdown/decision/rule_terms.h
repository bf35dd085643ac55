#pragma once

#include "engine/base/pair_map.h"
#include "engine/pushdown/pushdown_automaton.h"

namespace espalier::pushdown {

using TermId = Id<struct StoreTermTag>;

/// A subterm of the stores that the rules for one top symbol, its owner, write.
struct StoreTerm {
    enum class Sort : std::uint8_t { Empty, Variable, Symbol };

    Sort sort = Sort::Empty;
    SymbolId owner;
    /// The position of a variable, or the store symbol.
    std::uint32_t index = 0;
    std::vector<TermId> children = {};
    std::vector<TermId> parents = {};

    SymbolId symbol() const { return SymbolId(index); }
};

/// An automaton's rules by state and top symbol, with their stores as a graph of distinct subterms. The terms of
/// an owner have consecutive ids, children first. The first store has an owner of its own, without variables.
class RuleTerms {
public:
    /// The automaton must outlive this.
    explicit RuleTerms(const PushdownAutomaton& automaton);

    const PushdownAutomaton& automaton() const { return automaton_; }
    std::span<const RuleId> rules(StateId state, SymbolId top) const;
    /// Whether some rule has several targets.
    bool forks() const { return forks_; }

    const StoreTerm& operator[](TermId term) const { return terms_[term]; }
    std::size_t size() const { return terms_.size(); }
    std::span<const TermId> targetsOf(RuleId rule) const { return targets_[rule]; }

    SymbolId firstOwner() const { return SymbolId(automaton_.storeAlphabet().size()); }
    TermId firstStore() const { return firstStore_; }

    std::size_t begin(SymbolId owner) const { return begins_[owner.index()]; }
    std::size_t end(SymbolId owner) const { return begins_[owner.index() + 1]; }
    TermId variable(SymbolId owner, std::size_t position) const { return TermId(begin(owner) + position); }
    /// The owner over its variables: the store as it was.
    TermId whole(SymbolId owner) const { return variable(owner, automaton_.storeAlphabet()[owner].arity); }
    bool isWhole(TermId term) const { return terms_[term].owner != firstOwner() && whole(terms_[term].owner) == term; }

private:
    using GroupId = Id<struct RuleGroupTag>;

    TermId add(SymbolId owner, TermView store);
    TermId add(StoreTerm term);

    const PushdownAutomaton& automaton_;
    PairMap<StateId, SymbolId, GroupId> groupOf_;
    IdVector<GroupId, std::vector<RuleId>> groups_;
    bool forks_ = false;
    IdVector<TermId, StoreTerm> terms_;
    HashIndex<TermId> index_;
    IdVector<RuleId, std::vector<TermId>> targets_;
    std::vector<std::size_t> begins_;
    TermId firstStore_;
};

} // namespace espalier::pushdown
