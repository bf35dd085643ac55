#include "engine/grammars/automaton_grammar.h"

#include "engine/finite/emptiness.h"
#include "engine/finite/phrases.h"
#include "engine/finite/plain_rules.h"
#include "engine/grammars/grammar_phrases.h"

#include <algorithm>

namespace espalier {
namespace {

class GrammarMaker {
public:
    GrammarMaker(const FiniteAutomaton& automaton, Notation notation, Budget& budget, Observer* observer)
        : automaton_(spellOutOtherwise(automaton, automaton.direction(), budget)),
          writtenRuleCount_(automaton.ruleCount()), budget_(budget), observer_(observer), made_{Grammar(notation), {}},
          grammar_(made_.grammar), nonterminals_(automaton.states().size())
    {
        for (const SymbolId id : automaton.alphabet().ids()) {
            if (const Symbol& symbol = automaton.alphabet()[id]; !isForWords() || symbol.arity == 0)
                grammar_.addTerminal(symbol.name, symbol.arity);
        }
        // A word grammar would read a nonterminal without rules as a letter.
        const InhabitedStates inhabited = findInhabitedStates(automaton_, budget);
        for (const StateId state : automaton.states().ids()) {
            if (!isForWords() || inhabited.contains(state))
                nonterminals_[state] =
                    made_.addNonterminal(freshNonterminalName(grammar_, automaton.states()[state]), state);
        }
    }

    MadeGrammar make()
    {
        if (observer_)
            observer_->begin(
                say(isForWords() ? "Each state becomes a nonterminal, and the rules forget all symbols but the leaves."
                                 : "Each state becomes a nonterminal, and each rule is read from the parent down."),
                {});
        makeStart();
        IdVector<StateId, std::vector<RuleId>> rulesByParent(automaton_.states().size());
        for (const RuleId id : automaton_.ruleIds()) {
            const Rule rule = automaton_.rule(id);
            if (std::ranges::all_of(rule.children, [&](StateId child) { return bool(nonterminals_[child]); }))
                rulesByParent[rule.parent].push_back(id);
        }
        for (const StateId state : automaton_.states().ids()) {
            if (nonterminals_[state])
                translateState(state, std::move(rulesByParent[state]));
        }
        if (observer_)
            observer_->conclude(made_.conclusion(i18n(isForWords() ? "The grammar of the yields" : "The grammar")));
        return std::move(made_);
    }

private:
    bool isForWords() const { return grammar_.notation() == Notation::Words; }

    void addRule(StateId left, SymbolId symbol, std::span<const StateId> children)
    {
        budget_.spend(1 + children.size());
        Term right;
        if (symbol && (!isForWords() || children.empty()))
            right.push_back(
                grammar_.item(grammar_.alphabet().find(automaton_.alphabet()[symbol].name, children.size())));
        for (const StateId child : children)
            right.push_back(grammar_.item(nonterminals_[child]));
        if (isForWords())
            grammar_.addWordRule(left, std::move(right));
        else
            grammar_.addRule({left, {}, std::move(right)});
    }

    Step stepFor(StateId left) const
    {
        const std::span<const RuleId> rules = grammar_.rulesOf(left);
        Step step = made_.stepMaking({rules.begin(), rules.end()});
        step.produced.push_back({{}, left, Side::Product});
        step.caption << (rules.empty()
                             ? say("%1, with no rule.", nonterminalPhrase(grammar_, left))
                             : say("%1, with %2.", nonterminalPhrase(grammar_, left), rulesPhrase(grammar_, rules)));
        return step;
    }

    void makeStart()
    {
        std::vector<StateId> roots = automaton_.rootStates();
        std::erase_if(roots, [&](StateId root) { return !nonterminals_[root]; });
        if (roots.size() == 1) {
            grammar_.setStart({grammar_.item(nonterminals_[roots[0]])});
            return;
        }
        const StateId start = made_.addNonterminal(freshNonterminalName(grammar_, "S"), {});
        grammar_.setStart({grammar_.item(start)});
        for (const StateId& root : roots)
            addRule(start, {}, std::span(&root, 1));
        if (!isWatching(observer_))
            return;
        Step step = stepFor(start);
        step.caption = say("The start is a new nonterminal %1", step.caption);
        for (const StateId root : roots)
            step.used.push_back({{}, root});
        observer_->step(std::move(step));
    }

    void translateState(StateId state, std::vector<RuleId> rules)
    {
        for (const RuleId rule : rules)
            addRule(nonterminals_[state], automaton_.rule(rule).symbol, automaton_.rule(rule).children);
        if (!isWatching(observer_))
            return;
        Step step = stepFor(nonterminals_[state]);
        step.caption = say("The state %1 becomes %2", statePhrase(automaton_, state), step.caption);
        std::erase_if(rules, [&](RuleId rule) { return rule.index() >= writtenRuleCount_; });
        step.rules = std::move(rules);
        observer_->step(std::move(step));
    }

    const FiniteAutomaton automaton_;
    /// The later rules are those that `otherwise` stood for.
    std::size_t writtenRuleCount_;
    Budget& budget_;
    Observer* observer_;
    MadeGrammar made_;
    Grammar& grammar_;
    IdVector<StateId, StateId> nonterminals_;
};

} // namespace

MadeGrammar grammarOfAutomaton(const FiniteAutomaton& automaton, Notation notation, Budget& budget, Observer* observer)
{
    return GrammarMaker(automaton, notation, budget, observer).make();
}

} // namespace espalier
