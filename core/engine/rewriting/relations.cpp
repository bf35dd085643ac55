#include "engine/rewriting/relations.h"

#include "engine/base/pair_map.h"
#include "engine/base/sequence_table.h"
#include "engine/finite/constructions/difference.h"
#include "engine/finite/constructions/reduction.h"
#include "engine/finite/constructions/trimming.h"
#include "engine/finite/constructions/union.h"
#include "engine/finite/plain_rules.h"
#include "engine/rewriting/letters.h"

#include <algorithm>
#include <optional>

namespace espalier::rewriting {
namespace {

std::size_t indexOf(const Tracks& tracks, logic::VariableId track)
{
    return static_cast<std::size_t>(std::ranges::find(tracks, track) - tracks.begin());
}

Letter restricted(const Letter& letter, const Tracks& tracks, const Tracks& kept)
{
    Letter part;
    for (const logic::VariableId track : kept)
        part.push_back(letter[indexOf(tracks, track)]);
    return part;
}

/// A product from the roots down. A state is none below the last node of its side's terms.
class Join {
public:
    Join(const Relation& left, const Relation& right, Budget& budget) : budget_(budget), tracks_(left.tracks)
    {
        Tracks shared;
        for (const logic::VariableId track : right.tracks)
            (left.hasTrack(track) ? shared : tracks_).push_back(track);
        left_ = operandOf(left, shared);
        right_ = operandOf(right, shared);
    }

    Relation build()
    {
        for (const StateId left : left_.relation->automaton.rootStates()) {
            for (const StateId right : right_.relation->automaton.rootStates())
                result_.markRootState(stateFor(left, right));
        }
        for (std::size_t next = 0; next < pairs_.size(); ++next)
            expand(StateId(next));
        return relationOf(tracks_, result_, budget_);
    }

private:
    /// Stands for a letter's symbols on the shared tracks.
    using KeyId = Id<struct SharedLetterTag>;
    struct KeyedRule {
        KeyId key;
        Rule rule;
    };
    struct Operand {
        const Relation* relation = nullptr;
        IdVector<SymbolId, Letter> letters;
        /// By parent, in the order of their keys.
        IdVector<StateId, std::vector<KeyedRule>> rules;
    };

    Operand operandOf(const Relation& relation, const Tracks& shared)
    {
        const FiniteAutomaton& automaton = relation.automaton;
        Operand operand{&relation, lettersOf(automaton.alphabet()), {}};
        IdVector<SymbolId, KeyId> keys;
        for (const Letter& letter : operand.letters)
            keys.push_back(keys_.intern(restricted(letter, relation.tracks, shared)).first);
        operand.rules.resize(automaton.states().size());
        for (const RuleId id : automaton.ruleIds())
            operand.rules[automaton.rule(id).parent].push_back({keys[automaton.rule(id).symbol], automaton.rule(id)});
        for (std::vector<KeyedRule>& rules : operand.rules)
            std::ranges::stable_sort(rules, {}, &KeyedRule::key);
        return operand;
    }

    void expand(StateId parent)
    {
        const auto [left, right] = pairs_[parent];
        if (!left || !right) {
            for (const KeyedRule& alone : left ? left_.rules[left] : right_.rules[right])
                addRule(left ? alone.rule : Rule(), left ? Rule() : alone.rule, parent);
            return;
        }
        for (const KeyedRule& first : left_.rules[left]) {
            budget_.spend();
            for (const KeyedRule& second :
                 std::ranges::equal_range(right_.rules[right], first.key, {}, &KeyedRule::key))
                addRule(first.rule, second.rule, parent);
        }
    }

    void addRule(const Rule& left, const Rule& right, StateId parent)
    {
        budget_.spend();
        children_.clear();
        for (std::size_t position = 0; position < std::max(left.children.size(), right.children.size()); ++position)
            children_.push_back(stateFor(position < left.children.size() ? left.children[position] : StateId(),
                                         position < right.children.size() ? right.children[position] : StateId()));
        result_.addNewRule({symbolFor(left.symbol, right.symbol), children_, parent});
        ruleLimit.check(result_.ruleCount());
    }

    StateId stateFor(StateId left, StateId right)
    {
        StateId& state = states_.at(left ? left : StateId(left_.rules.size()), right);
        if (!state) {
            state = result_.addState(std::to_string(pairs_.size()));
            pairs_.emplace_back(left, right);
        }
        return state;
    }

    SymbolId symbolFor(SymbolId left, SymbolId right)
    {
        SymbolId& symbol = symbols_.at(left ? left : SymbolId(left_.letters.size()), right);
        if (!symbol) {
            Letter letter = left ? left_.letters[left] : Letter();
            letter.resize(tracks_.size());
            for (std::size_t track = 0; right && track < right_.relation->tracks.size(); ++track)
                letter[indexOf(tracks_, right_.relation->tracks[track])] = right_.letters[right][track];
            symbol = result_.addSymbol(letterName(letter), children_.size());
        }
        return symbol;
    }

    Budget& budget_;
    Tracks tracks_;
    SequenceTable<KeyId, SymbolId> keys_;
    Operand left_;
    Operand right_;
    FiniteAutomaton result_;
    IdVector<StateId, std::pair<StateId, StateId>> pairs_;
    PairMap<StateId, StateId, StateId> states_;
    PairMap<SymbolId, SymbolId, SymbolId> symbols_;
    std::vector<StateId> children_;
};

} // namespace

bool Relation::hasTrack(logic::VariableId track) const
{
    return indexOf(tracks, track) < tracks.size();
}

Relation relationOf(Tracks tracks, const FiniteAutomaton& automaton, Budget& budget)
{
    FiniteAutomaton useful = trim(automaton, budget).automaton;
    try {
        return {tracks, reduce(useful, budget).automaton};
    } catch (const BudgetExceeded&) {
        budget.check(); // Throws again, unless it was a size limit.
    }
    return {std::move(tracks), trim(withPlainRules(useful, budget), budget).automaton};
}

Relation joined(const Relation& left, const Relation& right, Budget& budget)
{
    return Join(left, right, budget).build();
}

// Where the kept terms have ended the dropped ones can always go on, as every state accepts some tree.
Relation projected(const Relation& relation, const Tracks& kept, const Alphabet& alphabet, Budget& budget)
{
    if (kept == relation.tracks)
        return relation;
    const FiniteAutomaton& automaton = relation.automaton;
    FiniteAutomaton result;
    for (const StateId state : automaton.states().ids()) {
        result.addState(std::to_string(state.index()));
        if (automaton.isRootState(state))
            result.markRootState(state);
    }
    IdVector<SymbolId, SymbolId> images;
    for (const Letter& letter : lettersOf(automaton.alphabet())) {
        const Letter part = restricted(letter, relation.tracks, kept);
        std::optional<std::size_t> arity;
        for (const SymbolId symbol : part) {
            if (symbol)
                arity = std::max(arity.value_or(0), alphabet[symbol].arity);
        }
        images.push_back(arity ? result.addSymbol(letterName(part), *arity) : SymbolId());
    }
    for (const RuleId id : automaton.ruleIds()) {
        budget.spend();
        const Rule rule = automaton.rule(id);
        if (const SymbolId image = images[rule.symbol])
            result.addRule({image, rule.children.first(result.alphabet()[image].arity), rule.parent});
    }
    return relationOf(kept, result, budget);
}

Relation united(const Relation& left, const Relation& right, Budget& budget)
{
    return relationOf(left.tracks, unite(left.automaton, right.automaton, budget).automaton, budget);
}

Relation subtracted(const Relation& left, const Relation& right, Budget& budget)
{
    return relationOf(left.tracks, subtract(left.automaton, right.automaton, budget).automaton, budget);
}

TermId termOnTrack(const Tree& overlap, std::size_t track, Terms& terms)
{
    const IdVector<SymbolId, Letter> letters = lettersOf(overlap.alphabet());
    IdVector<NodeId, TermId> made;
    std::vector<TermId> children;
    for (const NodeId node : overlap.nodes()) {
        const SymbolId symbol = letters[overlap.symbol(node)][track];
        children.clear();
        for (const NodeId child : overlap.children(node).first(symbol ? terms.alphabet()[symbol].arity : 0))
            children.push_back(made[child]);
        made.push_back(symbol ? terms.make(symbol, children) : TermId());
    }
    return made.back();
}

} // namespace espalier::rewriting
