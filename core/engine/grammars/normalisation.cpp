#include "engine/grammars/normalisation.h"

#include "engine/finite/emptiness.h"
#include "engine/finite/rule_index.h"
#include "engine/grammars/grammar_automaton.h"
#include "engine/grammars/grammar_phrases.h"

#include <algorithm>

namespace espalier {
namespace {

class Normaliser {
public:
    Normaliser(const Grammar& grammar, Budget& budget, Observer* observer)
        : grammar_(grammar), budget_(budget), observer_(observer),
          split_(automatonOfGrammar(grammar, Direction::TopDown, budget)), automaton_(split_.automaton),
          index_(automaton_), productiveRules_(automaton_.states().size()), copies_(automaton_.states().size())
    {
        const InhabitedStates productive = findInhabitedStates(automaton_, budget);
        for (const RuleId id : automaton_.ruleIds()) {
            const Rule rule = automaton_.rule(id);
            if (!rule.isSilent() &&
                std::ranges::all_of(rule.children, [&](StateId child) { return productive.contains(child); }))
                productiveRules_[rule.parent].push_back(id);
        }
        made_.grammar.addTerminals(grammar.alphabet());
    }

    MadeGrammar normalise()
    {
        if (observer_)
            observer_->begin(say("From the start outwards, subterms get nonterminals of their own, unit rules are "
                                 "bypassed and useless rules are left out."),
                             {});
        for (const StateId root : automaton_.rootStates())
            made_.grammar.setStart({made_.grammar.item(copyOf(root))});
        for (std::size_t next = 0; next < originals_.size(); ++next) {
            std::vector<StateId> closure{originals_[StateId(next)]};
            index_.close(closure, RuleIndex::Towards::Children);
            budget_.spend(closure.size());
            for (const StateId state : closure) {
                for (const RuleId rule : productiveRules_[state])
                    copyRule(rule, StateId(next));
            }
        }
        if (observer_)
            observer_->conclude(made_.conclusion(i18n("The normalised grammar")));
        return std::move(made_);
    }

private:
    StateId copyOf(StateId state)
    {
        if (!copies_[state]) {
            copies_[state] = made_.addNonterminal(automaton_.states()[state], split_.ownerOf(grammar_, state));
            originals_.push_back(state);
        }
        return copies_[state];
    }

    void copyRule(RuleId id, StateId left)
    {
        const Rule rule = automaton_.rule(id);
        Term right{made_.grammar.item(rule.symbol)};
        for (const StateId child : rule.children)
            right.push_back(made_.grammar.item(copyOf(child)));
        budget_.spend(right.size());
        const std::size_t known = made_.grammar.ruleCount();
        const RuleId copy = made_.grammar.addRule({left, {}, std::move(right)});
        if (copy.index() < known)
            return;
        size_ += 1 + rule.children.size();
        if (size_ > largestNormalisedGrammar)
            throw BudgetExceeded(
                i18n("the normalised grammar would have more than %1 symbols", largestNormalisedGrammar));
        if (isWatching(observer_))
            observer_->step(ruleStep(id, copy));
    }

    Step ruleStep(RuleId id, RuleId copy) const
    {
        const StateId left = made_.grammar.rule(copy).left;
        const StateId parent = automaton_.rule(id).parent;
        const RuleId source = split_.ruleSources[id];
        const Sentence result = rulePhrase(made_.grammar, copy);
        Step step = made_.stepMaking({copy});
        if (source)
            step.rules = {source};
        if (parent.index() >= grammar_.nonterminalCount())
            step.caption << (source ? say("%1 spells out a part of %2.", result, rulePhrase(grammar_, source))
                                    : say("%1 spells out a part of the start term.", result));
        else if (parent != originals_[left])
            step.caption << say("Unit rules lead from %1 to %2, so %3 gives %4.",
                                nonterminalPhrase(made_.grammar, left), nonterminalPhrase(grammar_, parent),
                                rulePhrase(grammar_, source), result);
        else if (result.plainText() == rulePhrase(grammar_, source).plainText())
            step.caption << say("%1 is normal already.", result);
        else
            step.caption << say("%1 becomes %2.", rulePhrase(grammar_, source), result);
        return step;
    }

    const Grammar& grammar_;
    Budget& budget_;
    Observer* observer_;
    const GrammarAutomaton split_;
    const FiniteAutomaton& automaton_;
    const RuleIndex index_;
    IdVector<StateId, std::vector<RuleId>> productiveRules_;
    /// From the automaton's states to the new nonterminals, and back.
    IdVector<StateId, StateId> copies_;
    IdVector<StateId, StateId> originals_;
    MadeGrammar made_;
    std::size_t size_ = 0;
};

} // namespace

MadeGrammar normaliseGrammar(const Grammar& grammar, Budget& budget, Observer* observer)
{
    return Normaliser(grammar, budget, observer).normalise();
}

bool hasNormalRules(const Grammar& grammar)
{
    for (const RuleId id : grammar.ruleIds()) {
        const Term& right = grammar.rule(id).right;
        if (!right[0].terminal() || right.size() != 1 + right[0].arity ||
            nonterminalsIn(right).size() != right[0].arity)
            return false;
    }
    return grammar.start().size() == 1 && grammar.start()[0].nonterminal();
}

} // namespace espalier
