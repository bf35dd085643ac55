#include "engine/grammars/grammar_automaton.h"

#include "engine/base/sequence_table.h"
#include "engine/finite/phrases.h"
#include "engine/grammars/grammar_phrases.h"
#include "engine/grammars/made_grammar.h"
#include "engine/trace/counts.h"

namespace espalier {
namespace {

class Splitter {
public:
    Splitter(const Grammar& grammar, Direction direction, Budget& budget, Observer* observer)
        : grammar_(grammar), budget_(budget), observer_(observer), result_{FiniteAutomaton(direction), {}, {}},
          automaton_(result_.automaton), partCounts_(grammar.nonterminalCount() + 1)
    {
        for (const SymbolId symbol : grammar.alphabet().ids())
            automaton_.addSymbol(grammar.alphabet()[symbol].name, grammar.alphabet()[symbol].arity);
        for (const StateId nonterminal : grammar.nonterminals())
            automaton_.addState(grammar.nonterminal(nonterminal).name);
        result_.occurrences.resize(grammar.nonterminalCount());
    }

    GrammarAutomaton split()
    {
        if (observer_)
            observer_->begin(say("Each nonterminal becomes a state, and so does each subterm of a right side."), {});
        for (const RuleId rule : grammar_.ruleIds()) {
            const std::size_t firstMade = automaton_.ruleCount();
            splitTerm(grammar_.rule(rule).right, rule);
            if (isWatching(observer_))
                observer_->step(ruleStep(rule, firstMade));
        }
        const std::size_t firstMade = automaton_.ruleCount();
        if (!grammar_.start().empty())
            automaton_.markRootState(splitTerm(grammar_.start(), {}));
        if (observer_)
            observer_->conclude(conclusion(firstMade));
        return std::move(result_);
    }

private:
    using SubtermId = Id<struct SubtermTag>;

    /// Returns the state at the top, which for a rule is its left side.
    StateId splitTerm(TermView term, RuleId source)
    {
        budget_.spend(term.size());
        const StateId left = source ? grammar_.rule(source).left : StateId();
        std::vector<StateId> pending;
        for (std::size_t offset = term.size(); offset-- > 0;) {
            const TermItem& item = term[offset];
            const std::vector<StateId> children(pending.rbegin(), pending.rbegin() + item.arity);
            pending.resize(pending.size() - item.arity);
            if (offset == 0 && left) {
                const std::vector<StateId> unit{item.nonterminal()};
                addRule({item.terminal(), item.terminal() ? children : unit, left}, source);
                return left;
            }
            pending.push_back(item.terminal() ? stateOf(item.terminal(), children, {source, offset})
                                              : item.nonterminal());
        }
        return pending.back();
    }

    StateId stateOf(SymbolId symbol, std::span<const StateId> children, GrammarAutomaton::Occurrence occurrence)
    {
        std::vector<StateId> key(children.begin(), children.end());
        key.emplace_back(symbol.index());
        const auto [subterm, isNew] = subterms_.intern(key);
        const StateId state(grammar_.nonterminalCount() + subterm.index());
        if (isNew) {
            std::string name = subtermName(symbol, occurrence);
            while (automaton_.states().find(name) || automaton_.alphabet().find(name, 0))
                name += '\'';
            automaton_.addState(name);
            result_.occurrences.push_back(occurrence);
            addRule({symbol, children, state}, occurrence.rule);
        }
        return state;
    }

    /// N_a for the constant a, else A_1, A_2, ... for the parts of A's rules.
    std::string subtermName(SymbolId symbol, GrammarAutomaton::Occurrence occurrence)
    {
        if (!occurrence.rule && occurrence.offset == 0)
            return "Start";
        if (grammar_.alphabet()[symbol].arity == 0)
            return "N_" + grammar_.alphabet()[symbol].name;
        if (!occurrence.rule)
            return "Start_" + std::to_string(++partCounts_.back());
        const StateId left = grammar_.rule(occurrence.rule).left;
        return grammar_.nonterminal(left).name + "_" + std::to_string(++partCounts_[left]);
    }

    void addRule(const Rule& rule, RuleId source)
    {
        automaton_.addRule(rule);
        result_.ruleSources.resize(automaton_.ruleCount(), source);
    }

    Step stepMaking(std::size_t firstMade) const
    {
        Step step;
        for (std::size_t index = automaton_.ruleCount(); index-- > firstMade;) {
            const Rule rule = automaton_.rule(step.madeRules.emplace_back(index));
            step.produced.push_back({{}, rule.parent, Side::Product});
            for (const StateId child : rule.children)
                step.produced.push_back({{}, child, Side::Product});
        }
        return step;
    }

    Step ruleStep(RuleId rule, std::size_t firstMade) const
    {
        Step step = stepMaking(firstMade);
        step.rules = {rule};
        step.used.push_back({{}, grammar_.rule(rule).left});
        step.caption << say("%1 gives %2.", rulePhrase(grammar_, rule), rulesPhrase(automaton_, step.madeRules));
        return step;
    }

    Step conclusion(std::size_t firstMade) const
    {
        Step step = stepMaking(firstMade);
        for (const StateId nonterminal : grammar_.nonterminals()) {
            if (grammar_.rulesOf(nonterminal).empty())
                step.produced.push_back({{}, nonterminal, Side::Product});
        }
        const bool isTopDown = automaton_.isTopDown();
        if (const std::vector<StateId> roots = automaton_.rootStates(); roots.empty()) {
            step.caption =
                say(isTopDown ? "Without a start term no state is initial" : "Without a start term no state is final");
        } else {
            step.produced.push_back({{}, roots[0], Side::Product});
            step.caption << say(isTopDown ? "The start term gives the initial state %1"
                                          : "The start term gives the final state %1",
                                statePhrase(automaton_, roots[0]));
        }
        step.caption = say("%1; the automaton has %2 and %3.", step.caption,
                           counted::states(automaton_.states().size()), counted::rules(automaton_.ruleCount()));
        return step;
    }

    const Grammar& grammar_;
    Budget& budget_;
    Observer* observer_;
    GrammarAutomaton result_;
    FiniteAutomaton& automaton_;
    /// Each as the states of its children, then the number of its symbol.
    SequenceTable<SubtermId, StateId> subterms_;
    /// For each nonterminal, and last for the start term.
    IdVector<StateId, std::size_t> partCounts_;
};

} // namespace

StateId GrammarAutomaton::ownerOf(const Grammar& grammar, StateId state) const
{
    if (state.index() < grammar.nonterminalCount())
        return state;
    return occurrences[state].rule ? grammar.rule(occurrences[state].rule).left : StateId();
}

GrammarAutomaton automatonOfGrammar(const Grammar& grammar, Direction direction, Budget& budget, Observer* observer)
{
    requireRegular(grammar);
    return Splitter(grammar, direction, budget, observer).split();
}

} // namespace espalier
