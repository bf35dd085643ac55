#include "engine/grammars/grammar_phrases.h"
#include "engine/grammars/term_fold.h"
#include "engine/pushdown/constructions/from_grammar.h"
#include "engine/pushdown/pushdown_phrases.h"

namespace espalier {
namespace {

/// While a branch is in a right side of the nonterminal K, the top of its stack is the call of K that it came by.
/// A nonterminal without parameters never goes back to its call, so one symbol does for all its calls.
class Restrictor {
public:
    Restrictor(const Grammar& grammar, Budget& budget, Observer* observer)
        : grammar_(grammar),
          builder_(
              PushdownAutomaton(StoreShape::Word),
              i18n("A state is a place in a right side, and the stack holds the calls whose arguments may be needed."),
              budget, observer),
          made_(builder_.automaton()), owners_(grammar.nonterminalCount() + 1)
    {
    }

    MadePushdown run()
    {
        made_.addSymbols(grammar_.alphabet());
        for (const StateId nonterminal : grammar_.nonterminals())
            owners_[nonterminal].state = builder_.addState(grammar_.nonterminal(nonterminal).name, {{nonterminal}, {}});
        const StateId start(grammar_.nonterminalCount());
        owners_[start].state = builder_.addState("start");
        owners_[start].calls.push_back({builder_.addStoreSymbol("Z", 1), {}});
        made_.markInitial(owners_[start].state);
        made_.setFirstStore(made_.keeping(owners_[start].calls[0].symbol));

        const std::vector<Place> startPlaces = placesOf(start, grammar_.start(), {});
        IdVector<RuleId, std::vector<Place>> places;
        for (const RuleId rule : grammar_.ruleIds())
            places.push_back(
                placesOf(grammar_.rule(rule).left, grammar_.rule(rule).right, grammar_.rule(rule).parameters));

        addRules(start, startPlaces);
        builder_.report([&](Step& step, const Sentence& made) {
            step.caption << say("The start %1 gives %2.", termPhrase(grammar_, grammar_.start()), made);
        });
        for (const RuleId rule : grammar_.ruleIds()) {
            addRules(grammar_.rule(rule).left, places[rule]);
            builder_.report([&](Step& step, const Sentence& made) {
                step.rules = {rule};
                step.caption << say("%1 gives %2.", rulePhrase(grammar_, rule), made);
            });
        }
        addErasing();
        return builder_.finish(i18n("The restricted automaton"));
    }

private:
    struct Call {
        SymbolId symbol;
        std::vector<StateId> arguments;
    };
    /// A nonterminal, or the start.
    struct Owner {
        /// It stands for the roots of all right sides.
        StateId state;
        /// One for all the places of each parameter, or none.
        std::vector<StateId> parameters;
        std::vector<Call> calls;
        std::size_t placeCount = 0;
    };
    struct Place {
        TermItem item;
        StateId state;
        std::vector<StateId> children;
        /// What a nonterminal puts on the stack.
        SymbolId call;
    };

    StateId newState(StateId owner, TermItem item, std::span<const std::string> parameters)
    {
        Owner& own = owners_[owner];
        const Sources sources = owner.index() < grammar_.nonterminalCount() ? Sources{{owner}, {}} : Sources();
        const std::string stem = made_.states()[own.state] + "_";
        if (item.sort != TermItem::Sort::Parameter)
            return builder_.addState(stem + std::to_string(++own.placeCount), sources);
        own.parameters.resize(parameters.size());
        if (!own.parameters[item.index])
            own.parameters[item.index] = builder_.addState(stem + parameters[item.index], sources);
        return own.parameters[item.index];
    }

    std::vector<Place> placesOf(StateId owner, TermView term, std::span<const std::string> parameters)
    {
        std::vector<Place> places;
        for (const TermItem& item : term)
            places.push_back({item, places.empty() ? owners_[owner].state : newState(owner, item, parameters), {}, {}});
        if (places.empty())
            return places;
        std::vector<StateId> scratch;
        auto next = places.rbegin();
        foldTerm(term, scratch, [&](TermItem, std::span<const StateId> children) {
            next->children.assign(children.begin(), children.end());
            return (next++)->state;
        });
        for (Place& place : places) {
            if (!place.item.nonterminal())
                continue;
            std::vector<Call>& calls = owners_[place.item.nonterminal()].calls;
            if (place.item.arity > 0 || calls.empty()) {
                const std::string number = place.item.arity > 0 ? std::to_string(calls.size() + 1) : "";
                calls.push_back({builder_.addStoreSymbol(grammar_.name(place.item) + number, 1), place.children});
            }
            place.call = calls.back().symbol;
        }
        return places;
    }

    void addRules(StateId owner, std::span<const Place> places)
    {
        for (const Place& place : places) {
            for (const Call& call : owners_[owner].calls)
                builder_.addRule(ruleAt(place, call, owner.index() == grammar_.nonterminalCount()));
        }
    }

    PushdownRule ruleAt(const Place& place, const Call& call, bool isAtBottom)
    {
        PushdownRule rule{place.state, call.symbol, {}, {}};
        if (const StateId callee = place.item.nonterminal()) {
            const std::vector<SymbolId> pushed{place.call, call.symbol};
            rule.targets = {{owners_[callee].state, made_.word(std::span(pushed).first(place.item.arity > 0 ? 2 : 1))}};
        } else if (!place.item.terminal()) {
            rule.targets = {{call.arguments[place.item.index], made_.dropping()}};
        } else {
            rule.input = made_.reading(place.item.terminal());
            for (const StateId child : place.children)
                rule.targets.push_back({child, made_.keeping(call.symbol)});
            if (rule.readsLeaf())
                rule.targets = {{isAtBottom ? place.state : eraser(), made_.dropping()}};
        }
        return rule;
    }

    StateId eraser()
    {
        if (!eraser_)
            eraser_ = builder_.addState("erase");
        return eraser_;
    }

    void addErasing()
    {
        for (const SymbolId top : IdRange<SymbolId>(eraser_ ? made_.storeAlphabet().size() : 0))
            builder_.addRule({eraser_, top, {}, {{eraser_, made_.dropping()}}});
        builder_.report([&](Step& step, const Sentence& made) {
            step.caption << say("After a leaf inside a rule, the calls that are left are dropped by %1.", made);
        });
    }

    const Grammar& grammar_;
    PushdownBuilder builder_;
    PushdownAutomaton& made_;
    IdVector<StateId, Owner> owners_;
    StateId eraser_;
};

} // namespace

MadePushdown restrictedOfGrammar(const Grammar& grammar, Budget& budget, Observer* observer)
{
    return Restrictor(grammar, budget, observer).run();
}

} // namespace espalier
