#include "engine/finite/constructions/minimisation.h"

#include "engine/finite/constructions/determinisation.h"
#include "engine/finite/constructions/reduction.h"
#include "engine/finite/constructions/split_steps.h"
#include "engine/finite/phrases.h"
#include "engine/finite/properties.h"

#include <algorithm>

namespace espalier {
namespace {

/// For each state of the quotient, the states of the product form that it merges.
using Classes = IdVector<StateId, std::vector<StateId>>;

std::vector<StateId> sortedSet(std::vector<StateId> states)
{
    std::ranges::sort(states);
    states.erase(std::unique(states.begin(), states.end()), states.end());
    return states;
}

std::vector<StateId> membersOf(const ProductForm& form, std::span<const StateId> merged)
{
    std::vector<StateId> members;
    for (const StateId state : merged)
        std::ranges::copy(form.members(state), std::back_inserter(members));
    return sortedSet(std::move(members));
}

/// A class is named after its first subset, or after all its states if each subset has just one.
std::string className(const ProductForm& form, const FiniteAutomaton& original, std::span<const StateId> merged,
                      std::size_t number)
{
    const bool hasSingletons =
        std::ranges::all_of(merged, [&](StateId state) { return form.sets.stateCount(form.subsetOf[state]) <= 1; });
    const bool isSink =
        std::ranges::any_of(merged, [&](StateId state) { return form.subsetOf[state] == SubsetTable::emptySet; });
    const std::vector<StateId> members = membersOf(form, hasSingletons ? merged : merged.first(isSink ? 0 : 1));
    return members.size() == 1 ? original.states()[members.front()] : subsetName(original, members, number);
}

FiniteAutomaton quotient(const ProductForm& form, const FiniteAutomaton& original, const Partition& partition,
                         Classes& classes, Budget& budget)
{
    IdVector<StateId, StateId> image(form.stateCount());
    IdVector<StateId, bool> isFirst(form.stateCount(), false);
    for (const StateId state : form.states()) {
        isFirst[state] = partition[state] == state;
        image[state] = isFirst[state] ? StateId(classes.size()) : image[partition[state]];
        (isFirst[state] ? classes.emplace_back() : classes[image[state]]).push_back(state);
    }
    FiniteAutomaton result = overAlphabetOf(Direction::BottomUp, original);
    for (const std::vector<StateId>& merged : classes) {
        budget.spend(merged.size());
        const StateId state = addFreshState(result, className(form, original, merged, result.states().size()));
        if (form.isFinal(merged.front()))
            result.markRootState(state);
    }
    addRulesOf(form, image, isFirst, result, budget);
    return result;
}

} // namespace

Minimisation minimise(const FiniteAutomaton& given, Budget& budget, Observer* observer)
{
    const ReducedOperand operand(given, budget);
    const FiniteAutomaton& automaton = *operand;
    const ProductForm form = reachableSubsets(automaton, budget);
    Minimisation result;
    Construction& made = result.made;
    Classes classes;
    if (!observer) {
        made.automaton = quotient(form, automaton, coarsestCongruence(form, budget), classes, budget);
        return result;
    }

    if (operand.isReduced() || automaton.isTopDown() || !isDeterministic(RuleIndex(automaton)))
        result.shown = spellOutSubsets(form, automaton, budget).automaton;
    const FiniteAutomaton& shown = result.shown ? *result.shown : automaton;
    IdVector<StateId, StateId> shownAs;
    for (const StateId state : form.states()) {
        const std::vector<StateId> members = result.shown ? std::vector{state} : form.members(state);
        shownAs.push_back(members.empty() ? StateId() : members.front());
    }
    observer->begin(
        say(result.shown
                ? "After determinising, blocks of states split until no context tells two states of one block apart."
                : "Blocks of states split until no context tells two states of one block apart."),
        {i18n("split"), i18n("blocks"), {i18n("blocks")}});
    SplitSteps steps(form, shown, shownAs, budget, *observer);
    const Partition partition =
        coarsestCongruence(form, budget, [&](const Partition& next) { return steps.report(next); });
    made.automaton = quotient(form, automaton, partition, classes, budget);

    for (const std::vector<StateId>& merged : classes) {
        std::vector<StateId> states;
        for (const StateId state : merged) {
            if (shownAs[state])
                states.push_back(shownAs[state]);
        }
        made.sources.push_back({sortedSet(std::move(states)), {}});
    }
    const auto caption = [&](StateId state, RuleId) {
        return say("The block %1 becomes the state %2.", steps.blockPhrase(classes[state]),
                   statePhrase(made.automaton, state));
    };
    reportGrowth(made, {&shown}, caption, budget, *observer, Plotted::No);
    concludeWithSize(*observer, i18n("The minimal automaton"), made.automaton);
    for (const StateId state : made.automaton.states().ids()) {
        made.sources[state].subject = membersOf(form, classes[state]);
        operand.traceBack(made.sources[state].subject);
    }
    return result;
}

} // namespace espalier
