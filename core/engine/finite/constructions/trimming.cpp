#include "engine/finite/constructions/trimming.h"

#include "engine/base/saturating.h"
#include "engine/finite/emptiness.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/left_sides.h"
#include "engine/finite/phrases.h"

#include <algorithm>

namespace espalier {
namespace {

using StateFlags = IdVector<StateId, bool>;

/// Goes down from the root states by the explicit rules whose children are inhabited.
StateFlags findUseful(const FiniteAutomaton& automaton, const InhabitedStates& inhabited)
{
    const Buckets<StateId, RuleId> rules = rulesByParent(automaton);
    StateFlags isUseful(automaton.states().size(), false);
    std::vector<StateId> open;
    const auto reach = [&](std::span<const StateId> states) {
        for (const StateId state : states) {
            if (!isUseful[state] && inhabited.contains(state)) {
                isUseful[state] = true;
                open.push_back(state);
            }
        }
    };
    for (reach(automaton.rootStates()); !open.empty();) {
        const StateId state = open.back();
        open.pop_back();
        for (const RuleId id : rules[state]) {
            const auto children = automaton.rule(id).children;
            if (std::ranges::all_of(children, [&](StateId child) { return inhabited.contains(child); }))
                reach(children);
        }
    }
    return isUseful;
}

/// Whether each inhabited state is useful, or a child in a tuple that goes to the useful `otherwise`.
bool keepsAllInhabited(const FiniteAutomaton& automaton, const InhabitedStates& inhabited, const StateFlags& isUseful)
{
    const auto isInhabited = [&](StateId state) { return inhabited.contains(state); };
    const auto count =
        std::ranges::count_if(inhabited.round, [](auto round) { return round != InhabitedStates::never; });
    std::uint64_t placeCount = 0;
    for (const SymbolId symbol : automaton.alphabet().ids()) {
        if (const std::size_t arity = automaton.alphabet()[symbol].arity; arity > 0)
            placeCount = saturatingSum(placeCount, saturatingProduct(arity, saturatingPower(count, arity - 1)));
    }
    const LeftSides leftSides(automaton);
    for (const StateId state : automaton.states().ids()) {
        const std::uint64_t covered = std::ranges::count_if(leftSides.uses(state), [&](LeftSides::Use use) {
            return leftSides[use.leftSide].symbol && std::ranges::all_of(leftSides[use.leftSide].children, isInhabited);
        });
        if (isInhabited(state) && !isUseful[state] && covered == placeCount)
            return false;
    }
    return true;
}

Construction restrict(const FiniteAutomaton& automaton, const StateFlags& isKept, const Observer* observer)
{
    Construction made{overAlphabetOf(automaton.direction(), automaton), {}};
    IdVector<StateId, StateId> image(automaton.states().size());
    for (const StateId state : automaton.states().ids()) {
        if (!isKept[state])
            continue;
        image[state] = made.automaton.addState(automaton.states()[state]);
        if (automaton.isRootState(state))
            made.automaton.markRootState(image[state]);
        if (observer)
            made.sources.push_back({{state}, {}});
    }
    std::vector<StateId> children;
    for (const RuleId id : automaton.ruleIds()) {
        const Rule rule = automaton.rule(id);
        children.clear();
        for (const StateId child : rule.children)
            children.push_back(image[child]);
        if (image[rule.parent] && std::ranges::count(children, StateId()) == 0)
            made.automaton.addNewRule({rule.symbol, children, image[rule.parent]});
    }
    if (automaton.otherwise())
        made.automaton.setOtherwise(image[automaton.otherwise()]);
    return made;
}

void reportUseless(const FiniteAutomaton& automaton, const InhabitedStates& inhabited, const StateFlags& isUseful,
                   Observer& observer)
{
    std::vector<StateId> barren;
    std::vector<StateId> stranded;
    Step upwards;
    Step downwards;
    for (const StateId state : automaton.states().ids()) {
        (inhabited.contains(state) ? upwards.used : upwards.failed).push_back({{}, state});
        if (!inhabited.contains(state)) {
            barren.push_back(state);
            continue;
        }
        (isUseful[state] ? downwards.used : downwards.failed).push_back({{}, state});
        if (!isUseful[state])
            stranded.push_back(state);
    }
    if (barren.empty())
        upwards.caption << say("Going up from the constants finds a tree for every state.");
    else
        upwards.caption << say("Going up from the constants finds no tree for %1.", setPhrase(automaton, barren));
    downwards.caption << (automaton.isTopDown()
                              ? (stranded.empty()
                                     ? say("Going down from the initial states finds every state that is left.")
                                     : say("Going down from the initial states never gets to %1.",
                                           setPhrase(automaton, stranded)))
                          : stranded.empty() ? say("Going down from the final states finds every state that is left.")
                                             : say("Going down from the final states never gets to %1.",
                                                   setPhrase(automaton, stranded)));
    observer.step(std::move(upwards));
    observer.step(std::move(downwards));
}

} // namespace

IdVector<StateId, bool> usefulStates(const FiniteAutomaton& automaton, Budget& budget)
{
    return findUseful(automaton, findInhabitedStates(automaton, budget));
}

Construction trim(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
{
    const InhabitedStates inhabited = findInhabitedStates(automaton, budget);
    StateFlags isUseful = findUseful(automaton, inhabited);
    std::optional<ExplicitRules> speltOut;
    if (automaton.otherwise() && isUseful[automaton.otherwise()]) {
        if (keepsAllInhabited(automaton, inhabited, isUseful)) {
            for (const StateId state : automaton.states().ids())
                isUseful[state] = inhabited.contains(state);
        } else {
            isUseful = findUseful(*speltOut.emplace(automaton, ExplicitRules::Silent::Keep, budget), inhabited);
        }
    }
    Construction made = restrict(speltOut ? **speltOut : automaton, isUseful, observer);
    if (observer) {
        observer->begin(say("Only the states that some accepting run has are kept."), growthChart());
        reportUseless(automaton, inhabited, isUseful, *observer);
        const auto caption = [&](StateId state, RuleId) {
            return say("%1 stays, with its rules among the states so far.", statePhrase(made.automaton, state));
        };
        reportGrowth(made, {&automaton}, caption, budget, *observer);
        concludeWithSize(*observer, i18n("The trimmed automaton"), made.automaton);
    }
    return made;
}

} // namespace espalier
