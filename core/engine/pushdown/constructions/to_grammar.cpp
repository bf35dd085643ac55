#include "engine/pushdown/constructions/to_grammar.h"

#include "engine/grammars/term_fold.h"
#include "engine/pushdown/constructions/normal_forms.h"
#include "engine/pushdown/constructions/pop_states.h"
#include "engine/pushdown/pushdown_phrases.h"
#include "engine/pushdown/pushdown_properties.h"

#include <algorithm>

namespace espalier {
namespace {

using namespace pushdown;

class GrammarMaker {
public:
    GrammarMaker(const PushdownAutomaton& automaton, Budget& budget, Observer* observer)
        : automaton_(automaton), budget_(budget), observer_(observer), terms_(automaton), pops_(terms_, budget),
          nonterminals_(pops_.size())
    {
    }

    MadeGrammar run()
    {
        if (observer_)
            observer_->begin(say("A nonterminal is a top symbol and a state. Its parameters are what lies below, once "
                                 "for each state that may come there."),
                             {});
        made_.grammar.addTerminals(automaton_.alphabet());
        chooseNonterminals();
        addStart();
        for (const RuleId rule : automaton_.ruleIds())
            translate(rule);
        for (const UsageId id : pops_.ids()) {
            if (!nonterminals_[id] || terms_.isWhole(pops_[id].term))
                continue;
            Term right;
            spell(id, id, right);
            const RuleId made = addRule(id, std::move(right));
            if (isWatching(observer_))
                report(made, {}, say("A large store gets the rule %1.", rulePhrase(made_.grammar, made)));
        }
        if (observer_)
            observer_->conclude(made_.conclusion(i18n("The grammar")));
        return std::move(made_);
    }

private:
    /// The usage of the symbol on top of this one.
    UsageId headOf(UsageId id) const
    {
        return pops_.find(terms_.whole(terms_[pops_[id].term].symbol()), pops_[id].state);
    }

    std::vector<UsageId> argumentsOf(UsageId id) const
    {
        std::vector<UsageId> arguments;
        for (const auto& [child, state] : pops_[headOf(id)].pops)
            arguments.push_back(pops_.find(terms_[pops_[id].term].children[child], state));
        return arguments;
    }

    StateId addNonterminal(std::string name, std::size_t arity, StateId source)
    {
        for (; made_.grammar.findNonterminal(name, arity) || made_.grammar.alphabet().find(name, arity); name += '\'')
            budget_.spend();
        made_.sources.push_back(source);
        return made_.grammar.addNonterminal(name, arity);
    }

    void chooseNonterminals()
    {
        constexpr std::size_t largestInPlace = 60;
        std::vector<UsageId> order;
        for (const UsageId id : pops_.ids())
            order.push_back(id);
        std::ranges::stable_sort(order, {}, [&](UsageId id) { return pops_[id].term; });
        IdVector<UsageId, std::size_t> sizes(pops_.size(), 1);
        std::size_t largeCount = 0;
        for (const UsageId id : order) {
            const PopStates::Usage& usage = pops_[id];
            if (terms_[usage.term].sort != StoreTerm::Sort::Symbol)
                continue;
            const bool isWhole = terms_.isWhole(usage.term);
            for (const UsageId argument : isWhole ? std::vector<UsageId>() : argumentsOf(id))
                sizes[id] += sizes[argument];
            if (!isWhole && sizes[id] <= largestInPlace)
                continue;
            const std::string stem = isWhole ? automaton_.storeAlphabet()[terms_[usage.term].symbol()].name
                                             : 'T' + std::to_string(++largeCount);
            nonterminals_[id] =
                addNonterminal(stem + "_" + automaton_.states()[usage.state], usage.pops.size(), usage.state);
            sizes[id] = 1 + usage.pops.size();
        }
    }

    /// Appends the term for a usage in a right side of `left`, which is none in the start.
    void spell(UsageId top, UsageId left, Term& term)
    {
        constexpr SizeLimit symbolLimit{10'000'000, translatable("symbols in rules")};
        const std::size_t before = term.size();
        const std::vector<PopStates::Pop> parameters =
            left ? std::vector(pops_[left].pops.begin(), pops_[left].pops.end()) : std::vector<PopStates::Pop>();
        const auto addParameters = [&](UsageId id) {
            for (const PopStates::Pop& pop : pops_[id].pops)
                term.push_back(parameterItem(std::ranges::lower_bound(parameters, pop) - parameters.begin()));
        };
        for (std::vector<UsageId> pending{top}; !pending.empty();) {
            const UsageId id = pending.back();
            pending.pop_back();
            if (terms_[pops_[id].term].sort == StoreTerm::Sort::Variable) {
                addParameters(id);
            } else if (nonterminals_[id] && (id != left || terms_.isWhole(pops_[id].term))) {
                term.push_back(made_.grammar.item(nonterminals_[id]));
                addParameters(id);
            } else {
                term.push_back(made_.grammar.item(nonterminals_[headOf(id)]));
                const std::vector<UsageId> arguments = argumentsOf(id);
                pending.insert(pending.end(), arguments.rbegin(), arguments.rend());
            }
        }
        budget_.spend(term.size() - before + parameters.size());
        symbolLimit.check(size_ += term.size() - before + parameters.size());
    }

    RuleId addRule(UsageId left, Term right)
    {
        const Grammar& grammar = made_.grammar;
        const SymbolId owner = terms_[pops_[left].term].owner;
        const std::vector<std::string> variables =
            usualStoreVariables(owner == terms_.firstOwner() ? 0 : automaton_.storeAlphabet()[owner].arity);
        std::vector<std::string> names;
        for (const auto& [child, state] : pops_[left].pops) {
            std::string name = variables[child] + "_" + automaton_.states()[state];
            while (grammar.findNonterminal(name) || grammar.alphabet().find(name, 0) ||
                   (name.ends_with('\'') && std::ranges::count(names, name) > 0))
                name += '\'';
            names.push_back(std::move(name));
        }
        return made_.grammar.addRule({nonterminals_[left], std::move(names), std::move(right)});
    }

    void addStart()
    {
        const std::vector<StateId> initial = automaton_.initialStates();
        if (automaton_.firstStore().empty() || initial.empty())
            return;
        const StateId choice = initial.size() > 1 ? addNonterminal("Start", 0, {}) : StateId();
        for (const StateId state : initial) {
            Term term;
            spell(pops_.find(terms_.firstStore(), state), {}, term);
            made_.grammar.setStart(choice ? Term{made_.grammar.item(choice)} : term);
            if (!choice)
                continue;
            const RuleId made = made_.grammar.addRule({choice, {}, std::move(term)});
            if (isWatching(observer_))
                report(made, {},
                       say("The initial state %1 gives %2.", statePhrase(automaton_, state),
                           rulePhrase(made_.grammar, made)));
        }
    }

    void translate(RuleId id)
    {
        const PushdownRule& rule = automaton_.rule(id);
        const UsageId left = pops_.find(terms_.whole(rule.top), rule.from);
        if (!left)
            return;
        Term right(rule.input.begin(), rule.input.begin() + (rule.isSilent() ? 0 : 1));
        for (std::size_t index = 0; index < rule.targets.size() && !rule.readsLeaf(); ++index)
            spell(pops_.find(terms_.targetsOf(id)[index], rule.targets[index].state), left, right);
        const RuleId made = addRule(left, std::move(right));
        if (isWatching(observer_))
            report(made, {id}, say("%1 becomes %2.", rulePhrase(automaton_, id), rulePhrase(made_.grammar, made)));
    }

    void report(RuleId made, std::vector<RuleId> used, Sentence caption)
    {
        Step step = made_.stepMaking({made});
        step.rules = std::move(used);
        step.caption = std::move(caption);
        observer_->step(std::move(step));
    }

    const PushdownAutomaton& automaton_;
    Budget& budget_;
    Observer* observer_;
    const RuleTerms terms_;
    const PopStates pops_;
    /// None for a usage that is spelt out in place.
    IdVector<UsageId, StateId> nonterminals_;
    MadeGrammar made_;
    std::uint64_t size_ = 0;
};

} // namespace

MadeGrammar grammarOfPushdown(const PushdownAutomaton& simplified, Budget& budget, Observer* observer)
{
    return GrammarMaker(simplified, budget, observer).run();
}

std::optional<PushdownAutomaton> simplifiedIfNeeded(const PushdownAutomaton& automaton, Budget& budget)
{
    std::optional<PushdownAutomaton> ready = readyToSimplify(automaton, budget);
    if (const PushdownAutomaton& latest = ready ? *ready : automaton; !isSimplified(latest))
        return simplify(latest, budget).automaton;
    return ready;
}

} // namespace espalier
