#pragma once

#include "engine/finite/automaton.h"

namespace espalier {

/// A set of states in increasing order.
using StateSet = std::span<const StateId>;
bool contains(StateSet set, StateId state);

/// Rules with the same symbol and children: one left side of a bottom-up automaton.
using RuleGroup = std::span<const RuleId>;

/// Finds the rules of an automaton, which must outlive it. Built in O(m log m) for m rules.
class RuleIndex {
public:
    enum class Towards : std::uint8_t { Parents, Children };

    explicit RuleIndex(const FiniteAutomaton& automaton);
    explicit RuleIndex(FiniteAutomaton&&) = delete;

    const FiniteAutomaton& automaton() const { return *automaton_; }

    /// The rules that read `symbol`, ordered by their children. None has no rules.
    std::span<const RuleId> reading(SymbolId symbol) const;
    std::vector<RuleGroup> groups(SymbolId symbol) const;
    /// The rules for exactly these children; empty if there are none.
    RuleGroup group(SymbolId symbol, std::span<const StateId> children) const;
    /// The groups whose i-th child is in the i-th set.
    std::vector<RuleGroup> matching(SymbolId symbol, std::span<const StateSet> children) const;

    /// The silent rules that lead from `state` in the given direction, and where one of them leads.
    std::span<const RuleId> silentRules(StateId state, Towards towards) const;
    StateId silentTarget(RuleId rule, Towards towards) const;

    /// Makes `states` a sorted set closed under silent rules. Appends the rules that added a state to
    /// `taken`, if given, each after the rule that added its source.
    void close(std::vector<StateId>& states, Towards towards, std::vector<RuleId>* taken = nullptr) const;

private:
    const FiniteAutomaton* automaton_;
    IdVector<SymbolId, std::vector<RuleId>> bySymbol_;
    IdVector<StateId, std::vector<RuleId>> silentByChild_;
    IdVector<StateId, std::vector<RuleId>> silentByParent_;
    bool hasSilentRules_ = false;
};

} // namespace espalier
