#pragma once

#include "engine/base/name_table.h"
#include "engine/trees/alphabet.h"

#include <map>
#include <span>
#include <variant>

/// The pushdown tree automata of Alur and Chaudhuri, "Branching pushdown tree automata" (2006).
namespace espalier::branching {

/// The one leaf of their binary trees.
inline constexpr std::string_view leafName = "⊥";

/// In increasing order. A multiset repeats its members.
using States = std::vector<StateId>;

/// A count constraint: the multiset `counted`, any number of states from the set `starred`, and nothing else.
struct Counts {
    States counted;
    States starred;

    /// Whether every counted state is also starred, so that no count is exact.
    bool isAtLeast() const;
    auto operator<=>(const Counts&) const = default;
};

/// A regular expression over states, as it is written. It is well formed and stands in round brackets.
struct Pattern {
    /// A state, or else one of the marks ( ) | * + ?
    struct Token {
        StateId state;
        char mark = 0;

        auto operator<=>(const Token&) const = default;
    };
    std::vector<Token> tokens;

    auto operator<=>(const Pattern&) const = default;
};

/// What a push puts on the stack: a plain symbol, or a constraint on the states that its matching pops reach.
using Entry = std::variant<std::string, Counts, Pattern>;
using EntryId = Id<struct EntryTag>;

/// The states that a constraint names, each once.
States statesOf(const Entry& entry);

enum class Model : std::uint8_t { Stack, Branching };
enum class Action : std::uint8_t { Branch, Swap, Push, Pop };

struct Transition {
    Action action = Action::Swap;
    StateId from;
    /// For a branch, the state of the left child.
    StateId to;
    /// What is pushed, or the symbol that a stack automaton pops.
    EntryId entry = {};
    /// These two are for a branch only.
    SymbolId symbol = {};
    StateId right = {};

    auto operator<=>(const Transition&) const = default;
};

/// A top-down automaton on binary trees. It accepts if it reaches every leaf in a final state with an empty
/// stack. The entries of a stack automaton are symbols, and those of a branching one constraints.
class Automaton {
public:
    explicit Automaton(Model model = Model::Branching) : model_(model) { alphabet_.intern(leafName, 0); }

    /// Adding what is there already returns its id.
    StateId addState(std::string_view name);
    SymbolId addSymbol(std::string_view name, std::size_t arity = 2) { return alphabet_.intern(name, arity); }
    EntryId addEntry(const Entry& entry);
    RuleId addRule(const Transition& rule);
    void markInitial(StateId state);
    void markFinal(StateId state) { isFinal_[state] = true; }
    /// Changes what the rules with this entry push, and keeps all ids. No entry may be added afterwards.
    void replaceEntry(EntryId id, Entry entry) { entries_[id] = std::move(entry); }

    Model model() const { return model_; }
    const NameTable<StateId>& states() const { return states_; }
    const Alphabet& alphabet() const { return alphabet_; }
    const States& initialStates() const { return initial_; }
    bool isInitial(StateId state) const;
    bool isFinal(StateId state) const { return isFinal_[state]; }
    States finalStates() const;

    std::size_t ruleCount() const { return rules_.size(); }
    IdRange<RuleId> ruleIds() const { return IdRange<RuleId>(rules_.size()); }
    const Transition& rule(RuleId id) const { return rules_[id]; }
    std::span<const RuleId> rulesFrom(StateId state) const { return rulesFrom_[state]; }

    std::size_t entryCount() const { return entries_.size(); }
    IdRange<EntryId> entryIds() const { return IdRange<EntryId>(entries_.size()); }
    const Entry& entry(EntryId id) const { return entries_[id]; }

private:
    Model model_;
    NameTable<StateId> states_;
    Alphabet alphabet_;
    States initial_;
    IdVector<StateId, bool> isFinal_;
    IdVector<StateId, std::vector<RuleId>> rulesFrom_;
    IdVector<RuleId, Transition> rules_;
    std::map<Transition, RuleId> ruleIndex_;
    IdVector<EntryId, Entry> entries_;
    std::map<Entry, EntryId> entryIndex_;
};

/// What pushes can ask of their pops, from least to most. `Plain` is a symbol, or a constraint of stars alone.
enum class Power : std::uint8_t { Plain, AtLeast, Exact, Ordered };
Power powerOf(const Entry& entry);
/// The greatest power of its entries.
Power powerOf(const Automaton& automaton);

bool contains(const States& states, StateId state);
/// Sorts the states and drops repetitions.
States asSet(States states);

} // namespace espalier::branching
