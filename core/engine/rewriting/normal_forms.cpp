#include "engine/rewriting/normal_forms.h"

#include "engine/base/saturating.h"
#include "engine/finite/constructions/difference.h"
#include "engine/finite/enumeration.h"
#include "engine/finite/tuples.h"
#include "engine/rewriting/closures.h"
#include "engine/rewriting/saturation.h"
#include "engine/rewriting/term_states.h"

#include <algorithm>
#include <array>

namespace espalier::rewriting {
namespace {

TermSet irreducibleTerms(const System& system)
{
    const Buckets<TermId, RuleId> rules = system.rulesBy(&GroundRule::left);
    TermSet irreducible(system.terms().count());
    for (const TermId term : system.terms().ids()) {
        if (rules[term].empty() &&
            std::ranges::all_of(system.terms().children(term), [&](TermId child) { return irreducible.has(child); }))
            irreducible.add(term);
    }
    return irreducible;
}

/// Which subterms have a normal form: one that is a subterm too, or an outer one.
class NormalForms {
public:
    NormalForms(const System& system, Budget& budget)
        : terms_(system.terms()), budget_(budget), rewrites_(rewriteClosure(system, budget)),
          irreducible_(irreducibleTerms(system)), innerCounts_(terms_.count(), 0), hasOuter_(terms_.count())
    {
        for (const TermId normal : irreducible_.members()) {
            budget.spend(terms_.count());
            for (const TermId term : rewrites_.leftsOf(normal).members())
                ++innerCounts_[term];
        }
        const Buckets<TermId, TermUse> uses = usesOfTerms(terms_);
        std::vector<TermId> waiting;
        for (const TermId term : terms_.ids()) {
            if (outgrowsSubterms(term))
                waiting.push_back(term);
        }
        while (!waiting.empty()) {
            const TermId reached = waiting.back();
            waiting.pop_back();
            while (const TermId term = rewrites_.leftsOf(reached).firstNotIn(hasOuter_)) {
                budget.spend(hasOuter_.cost() + uses[term].size());
                hasOuter_.add(term);
                for (const TermUse& use : uses[term]) {
                    if (std::ranges::all_of(terms_.children(use.parent), [&](TermId child) { return exist(child); }))
                        waiting.push_back(use.parent);
                }
            }
        }
    }

    bool exist(TermId term) const { return innerCounts_[term] > 0 || hasOuter_.has(term); }
    /// None if no subterm is a normal form of `term`.
    TermId inner(TermId term) const { return rewrites_.rightsOf(term).firstAlsoIn(irreducible_); }

private:
    /// Whether the children have more combinations of inner normal forms than there are subterms made of them.
    bool outgrowsSubterms(TermId term) const
    {
        std::uint64_t combinations = 1;
        for (const TermId child : terms_.children(term))
            combinations = saturatingProduct(combinations, innerCounts_[child]);
        const auto isNormalForm = [&](TermId from, TermId to) {
            return irreducible_.has(to) && rewrites_.has(from, to);
        };
        std::uint64_t covered = 0;
        for (const TermId reduct : rewrites_.rightsOf(term).members()) {
            budget_.spend();
            if (terms_.symbol(reduct) == terms_.symbol(term) &&
                std::ranges::equal(terms_.children(term), terms_.children(reduct), isNormalForm))
                ++covered;
        }
        return combinations > covered;
    }

    const Terms& terms_;
    Budget& budget_;
    TermRelation rewrites_;
    TermSet irreducible_;
    IdVector<TermId, std::uint64_t> innerCounts_;
    TermSet hasOuter_;
};

/// The terms over the alphabet of `over` that have a redex.
FiniteAutomaton reducibleTerms(const System& system, const FiniteAutomaton& over, Budget& budget)
{
    FiniteAutomaton automaton = overAlphabetOf(Direction::BottomUp, over);
    const StateId any = automaton.addState("any");
    const StateId reducible = automaton.addState("reducible");
    automaton.markRootState(reducible);
    for (const SymbolId symbol : automaton.alphabet().ids())
        addContextRules(automaton, symbol, any, reducible, budget);
    TermStates states(system.terms(), automaton);
    for (const RuleId id : system.ruleIds())
        automaton.addRule({{}, std::array{states.add(system.rule(id).left)}, reducible});
    return automaton;
}

void reportStates(const FiniteAutomaton& automaton, std::span<const Sentence> captions, Observer& observer)
{
    observer.begin(say("A term is in normal form if no left side occurs in it, so the states need only tell the parts "
                       "of left sides apart."),
                   {});
    std::vector<Step> steps(captions.size());
    for (const RuleId id : automaton.ruleIds()) {
        StateId latest = automaton.rule(id).parent;
        for (const StateId child : automaton.rule(id).children)
            latest = std::max(latest, child);
        steps[latest.index()].madeRules.push_back(id);
    }
    for (std::size_t index = 0; index < steps.size() && observer.wantsSteps(); ++index) {
        steps[index].caption = captions[index];
        steps[index].produced.push_back({{}, StateId(index), Side::Product});
        observer.step(std::move(steps[index]));
    }
    concludeWithSize(observer, i18n("The automaton of normal forms"), automaton);
}

} // namespace

RuleId findRuleWithoutNormalForm(const System& system, Budget& budget, Observer* observer)
{
    const NormalForms normalForms(system, budget);
    const Terms& terms = system.terms();
    const Buckets<TermId, RuleId> rules = system.rulesBy(&GroundRule::left);
    for (const TermId left : terms.ids()) {
        if (rules[left].empty())
            continue;
        if (!normalForms.exist(left))
            return rules[left].front();
        if (!isWatching(observer))
            continue;
        Step step{terms.phrase(left), {rules[left].begin(), rules[left].end()}};
        if (const TermId normal = normalForms.inner(left))
            step.caption = say("%1 has the normal form %2.", step.caption, terms.phrase(normal));
        else
            step.caption = say("%1 has a normal form, though none that occurs in the rules.", step.caption);
        step.findings.push_back(step.caption);
        observer->step(std::move(step));
    }
    return {};
}

std::vector<Tree> normalFormsOf(const System& system, const Tree& term, std::size_t count, Budget& budget)
{
    Terms terms;
    const TermId start = terms.add(term);
    const FiniteAutomaton reducts = closeLanguage(system, automatonOfTerm(terms, start), Lineage::Descendants, budget);
    return smallestTrees(subtract(reducts, reducibleTerms(system, reducts, budget), budget).automaton, count, budget);
}

FiniteAutomaton normalFormAutomaton(const System& system, Budget& budget, Observer* observer)
{
    const Terms& terms = system.terms();
    const Buckets<TermId, RuleId> rules = system.rulesBy(&GroundRule::left);
    IdVector<TermId, bool> isPart(terms.count(), false);
    for (std::size_t index = terms.count(); index-- > 0;) {
        for (const TermId child : terms.children(TermId(index)))
            isPart[child] = isPart[child] || isPart[TermId(index)] || !rules[TermId(index)].empty();
    }

    FiniteAutomaton automaton;
    std::vector<StateId> states;
    std::vector<Sentence> captions;
    IdVector<StateId, TermId> termOf;
    IdVector<TermId, StateId> stateOf(terms.count());
    for (const TermId term : irreducibleTerms(system).members()) {
        if (!isPart[term])
            continue;
        stateOf[term] = states.emplace_back(addFreshState(automaton, termStateName(terms, term)));
        termOf.push_back(term);
        captions.push_back(say("%1 is a normal form and part of a left side, so it gets a state.", terms.phrase(term)));
    }
    const StateId other = states.emplace_back(addFreshState(automaton, "other"));
    termOf.emplace_back();
    captions.push_back(say("All other normal forms share the state %1. No rule reads a whole left side.",
                           Name{automaton.states()[other]}));
    for (const StateId state : states)
        automaton.markRootState(state);

    std::vector<TermId> children;
    for (const SymbolId symbol : system.alphabet().ids()) {
        automaton.addSymbol(system.alphabet()[symbol].name, system.alphabet()[symbol].arity);
        const std::vector<StateSet> choices(system.alphabet()[symbol].arity, states);
        ruleLimit.check(saturatingSum(automaton.ruleCount(), tupleCount(choices)));
        forEachTuple(choices, [&](std::span<const StateId> tuple) {
            budget.spend(1 + tuple.size());
            children.clear();
            for (const StateId state : tuple)
                children.push_back(termOf[state]);
            const TermId term = terms.find(symbol, children);
            if (!term || rules[term].empty())
                automaton.addNewRule({symbol, tuple, term && stateOf[term] ? stateOf[term] : other});
            return true;
        });
    }
    if (observer)
        reportStates(automaton, captions, *observer);
    return automaton;
}

} // namespace espalier::rewriting
