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
    Sentence caption;
    if (state == automaton.otherwise() || !reason)
        caption << "Where no rule applies, the subset is " << statePhrase(automaton, state);
    else
        caption << termPhrase(automaton, automaton.rule(reason).symbol, automaton.rule(reason).children)
                << " leads to the new subset " << statePhrase(automaton, state);
    if (automaton.states()[state].starts_with('S'))
        caption << " = " << setPhrase(original, made.sources[state].subject);
    const std::string_view sort = original.isTopDown() ? " initial state." : " final state.";
    if (!automaton.isRootState(state))
        return aim == Aim::Complement ? caption << ", which is not final, as it holds some" << sort : caption << ".";
    return caption << ", which is final, as it holds " << (aim == Aim::Complement ? "no" : "some") << sort;
}

Construction construct(const FiniteAutomaton& automaton, Aim aim, Budget& budget, Observer* observer)
{
    const ReducedOperand operand(automaton, budget);
    if (observer)
        observer->begin(Sentence(operand.isReduced() ? "After a reduction by simulation, each" : "Each")
                            << " new state is the set of all states that one tree can reach"
                            << (aim == Aim::Complement ? ", and is final if that tree is rejected." : "."),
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
        concludeWithSize(*observer, aim == Aim::Complement ? "The complement" : "The deterministic automaton",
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
