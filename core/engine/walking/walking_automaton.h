#pragma once

#include "engine/base/name_table.h"
#include "engine/trees/alphabet.h"

#include <map>
#include <optional>
#include <span>

namespace espalier {

/// Which child of its parent a node is; none for the root.
using ChildNumber = Id<struct ChildNumberTag>;

/// All that the head sees of a node.
struct Site {
    SymbolId symbol;
    ChildNumber place;
};

/// What a rule tests and where it moves: `[f/2, 0] … [up]`.
struct Instruction {
    enum class Where : std::uint8_t { Anywhere, Root, Child };
    enum class Way : std::uint8_t { Up, Stay, Down };

    /// None matches any. A name comes with an arity.
    std::optional<std::string> name;
    std::optional<std::size_t> arity;
    Where where = Where::Anywhere;
    /// None unless `where` is Child.
    ChildNumber place;
    Way way = Way::Stay;
    /// None unless `way` is Down.
    ChildNumber child;

    /// Whether the tests pass at such a node, and the move stays on the tree.
    bool appliesAt(const Symbol& symbol, ChildNumber nodePlace) const;

    auto operator<=>(const Instruction&) const = default;
};

struct WalkingRule {
    StateId from;
    Instruction instruction;
    StateId to;

    auto operator<=>(const WalkingRule&) const = default;
};

/// A tree-walking automaton (Wu, for any arities), as a value. It starts at the root in an initial state, and
/// accepts a tree over its alphabet when it reaches a final state anywhere.
class WalkingAutomaton {
public:
    /// Adding what is there already returns its id.
    StateId addState(std::string_view name);
    SymbolId addSymbol(std::string_view name, std::size_t arity) { return alphabet_.intern(name, arity); }
    /// A symbol that the rule names joins the alphabet.
    RuleId addRule(const WalkingRule& rule);

    const NameTable<StateId>& states() const { return states_; }
    const Alphabet& alphabet() const { return alphabet_; }
    /// The largest arity, and so the number of places besides the root.
    std::size_t mostChildren() const;

    std::size_t ruleCount() const { return rules_.size(); }
    IdRange<RuleId> ruleIds() const { return IdRange<RuleId>(rules_.size()); }
    const WalkingRule& rule(RuleId id) const { return rules_[id]; }
    std::span<const RuleId> rulesFrom(StateId state) const { return details_[state].rules; }
    bool applies(RuleId id, Site site) const
    {
        return rules_[id].instruction.appliesAt(alphabet_[site.symbol], site.place);
    }

    void markInitial(StateId state) { details_[state].isInitial = true; }
    void markFinal(StateId state) { details_[state].isFinal = true; }
    bool isInitial(StateId state) const { return details_[state].isInitial; }
    bool isFinal(StateId state) const { return details_[state].isFinal; }
    std::vector<StateId> initialStates() const;

private:
    struct Details {
        bool isInitial = false;
        bool isFinal = false;
        std::vector<RuleId> rules;
    };

    NameTable<StateId> states_;
    IdVector<StateId, Details> details_;
    Alphabet alphabet_;
    IdVector<RuleId, WalkingRule> rules_;
    std::map<WalkingRule, RuleId> ruleIndex_;
};

} // namespace espalier
