#pragma once

#include "engine/base/name_table.h"
#include "engine/trees/alphabet.h"

#include <span>

namespace espalier {

enum class Direction : std::uint8_t { BottomUp, TopDown };

/// Relates the state of a node to the states of its children. Read bottom-up it is `f(children) -> parent`,
/// top-down `parent -> f(children)`. A silent rule has no symbol and one child, at the same node.
struct Rule {
    SymbolId symbol;
    std::span<const StateId> children;
    StateId parent;

    bool isSilent() const { return !symbol; }
};

/// A finite tree automaton, as a value. The direction changes how it is read and run, not its language.
class FiniteAutomaton {
public:
    explicit FiniteAutomaton(Direction direction = Direction::BottomUp) : direction_(direction) {}

    Direction direction() const { return direction_; }
    bool isTopDown() const { return direction_ == Direction::TopDown; }

    /// Adding what is there already returns its id.
    StateId addState(std::string_view name);
    SymbolId addSymbol(std::string_view name, std::size_t arity) { return alphabet_.intern(name, arity); }
    /// The rule's children must not point into this automaton.
    RuleId addRule(const Rule& rule);
    /// Faster than `addRule`, for a rule that is known not to be there.
    RuleId addNewRule(const Rule& rule);
    void reserveRules(std::size_t count);
    RuleId findRule(const Rule& rule) const;

    const NameTable<StateId>& states() const { return states_; }
    const Alphabet& alphabet() const { return alphabet_; }
    std::size_t ruleCount() const { return rules_.size(); }
    IdRange<RuleId> ruleIds() const { return IdRange<RuleId>(rules_.size()); }
    /// Valid until the next `addRule`.
    Rule rule(RuleId id) const
    {
        const StoredRule& stored = rules_[id];
        return {stored.symbol, std::span(children_).subspan(stored.firstChild, stored.arity), stored.parent};
    }

    /// Root states are the final states of a bottom-up automaton and the initial states of a top-down one.
    void markRootState(StateId state) { isRootState_[state] = true; }
    bool isRootState(StateId state) const { return isRootState_[state]; }
    std::vector<StateId> rootStates() const;

    /// The parent for each symbol and tuple of states that no rule covers, or none. Bottom-up only.
    StateId otherwise() const { return otherwise_; }
    void setOtherwise(StateId state) { otherwise_ = state; }

    /// The same states, root states and alphabet under the same ids, without rules or `otherwise`.
    FiniteAutomaton withoutRules(Direction direction) const;

private:
    struct StoredRule {
        SymbolId symbol;
        StateId parent;
        std::uint32_t firstChild = 0;
        std::uint32_t arity = 0;
    };

    Direction direction_;
    NameTable<StateId> states_;
    IdVector<StateId, bool> isRootState_;
    Alphabet alphabet_;
    IdVector<RuleId, StoredRule> rules_;
    std::vector<StateId> children_;
    HashIndex<RuleId> ruleIndex_;
    StateId otherwise_;
};

} // namespace espalier
