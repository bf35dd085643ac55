#include "engine/finite/constructions/determinisation.h"

#include "engine/base/saturating.h"
#include "engine/finite/constructions/reduction.h"
#include "engine/finite/phrases.h"
#include "engine/finite/subsets/product_form.h"
#include "engine/finite/tuples.h"

namespace espalier {
namespace {

enum class Aim : std::uint8_t { Partial, Complete, Complement };
enum class Detail : std::uint8_t { Automaton, WithSources };

Construction spellOut(const ProductForm& form, const FiniteAutomaton& original, Aim aim, Detail detail, Budget& budget)
{
    Construction made{overAlphabetOf(Direction::BottomUp, original), {}};
    IdVector<StateId, StateId> image(form.stateCount());
    for (const StateId state : form.states()) {
        std::vector<StateId> members = form.members(state);
        budget.spend(members.size());
        if (members.empty() && aim == Aim::Partial)
            continue;
        image[state] = addFreshState(made.automaton, subsetName(original, members, made.automaton.states().size()));
        if (form.isFinal(state) != (aim == Aim::Complement))
            made.automaton.markRootState(image[state]);
        if (detail == Detail::WithSources)
            made.sources.push_back({std::move(members), {}});
    }
    addRulesOf(form, image, IdVector<StateId, bool>(form.stateCount(), true), made.automaton, budget);
    return made;
}

Sentence subsetCaption(const Construction& made, const FiniteAutomaton& original, Aim aim, StateId state, RuleId reason)
{
    const FiniteAutomaton& automaton = made.automaton;
    Sentence subset;
    subset << statePhrase(automaton, state);
    if (automaton.states()[state].starts_with('S'))
        subset << " = " << setPhrase(original, made.sources[state].subject);
    if (automaton.isRootState(state) && aim == Aim::Complement)
        subset = say(original.isTopDown() ? "%1, which is final, as it holds no initial state"
                                          : "%1, which is final, as it holds no final state",
                     subset);
    else if (automaton.isRootState(state))
        subset = say(original.isTopDown() ? "%1, which is final, as it holds some initial state"
                                          : "%1, which is final, as it holds some final state",
                     subset);
    else if (aim == Aim::Complement)
        subset = say(original.isTopDown() ? "%1, which is not final, as it holds some initial state"
                                          : "%1, which is not final, as it holds some final state",
                     subset);
    if (state == automaton.otherwise() || !reason)
        return say("Where no rule applies, the subset is %1.", subset);
    return say("%1 leads to the new subset %2.",
               termPhrase(automaton, automaton.rule(reason).symbol, automaton.rule(reason).children), subset);
}

Construction construct(const FiniteAutomaton& automaton, Aim aim, Budget& budget, Observer* observer)
{
    const ReducedOperand operand(automaton, budget);
    if (observer)
        observer->begin(
            say(operand.isReduced()      ? (aim == Aim::Complement
                                                ? "After a reduction by simulation, each new state is the set of all states "
                                                  "that one tree can reach, and is final if that tree is rejected."
                                                : "After a reduction by simulation, each new state is the set of all states "
                                                  "that one tree can reach.")
                : aim == Aim::Complement ? "Each new state is the set of all states that one tree can reach, and is "
                                           "final if that tree is rejected."
                                         : "Each new state is the set of all states that one tree can reach."),
            growthChart());
    Construction made = spellOut(reachableSubsets(*operand, budget), *operand, aim,
                                 observer ? Detail::WithSources : Detail::Automaton, budget);
    for (Sources& sources : made.sources)
        operand.traceBack(sources.subject);
    if (observer) {
        const auto caption = [&](StateId state, RuleId reason) {
            return subsetCaption(made, automaton, aim, state, reason);
        };
        reportGrowth(made, {&automaton}, caption, budget, *observer);
        concludeWithSize(*observer, i18n(aim == Aim::Complement ? "The complement" : "The deterministic automaton"),
                         made.automaton);
    }
    return made;
}

} // namespace

Construction determinise(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
{
    return construct(automaton, Aim::Partial, budget, observer);
}

Construction complement(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
{
    return construct(automaton, Aim::Complement, budget, observer);
}

Construction spellOutSubsets(const ProductForm& form, const FiniteAutomaton& original, Budget& budget)
{
    return spellOut(form, original, Aim::Complete, Detail::WithSources, budget);
}

void addRulesOf(const ProductForm& form, const IdVector<StateId, StateId>& image,
                const IdVector<StateId, bool>& isChild, FiniteAutomaton& result, Budget& budget)
{
    result.setOtherwise(form.fallback ? image[form.fallback] : StateId());
    IdVector<FitId, std::vector<StateId>> childrenWithFit(form.statesWithFit.size());
    for (const FitId fit : IdRange<FitId>(childrenWithFit.size())) {
        for (const StateId state : form.statesWithFit[fit]) {
            if (isChild[state])
                childrenWithFit[fit].push_back(image[state]);
        }
    }
    std::vector<StateSet> sets;
    const auto forEachProduct = [&](const auto& visit) {
        for (const ProductForm::ProductRule& rule : form.rules) {
            budget.spend();
            sets.clear();
            for (const FitId fit : form.fitsOf(rule))
                sets.emplace_back(childrenWithFit[fit]);
            if (image[rule.parent] != result.otherwise())
                visit(rule);
        }
    };
    std::uint64_t count = 0;
    forEachProduct([&](const auto&) { ruleLimit.check(count = saturatingSum(count, tupleCount(sets))); });
    result.reserveRules(count);
    forEachProduct([&](const ProductForm::ProductRule& rule) {
        forEachTuple(sets, [&](std::span<const StateId> children) {
            budget.spend();
            result.addNewRule({rule.symbol, children, image[rule.parent]});
            return true;
        });
    });
}

} // namespace espalier
