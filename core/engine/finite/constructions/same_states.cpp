#include "engine/finite/constructions/same_states.h"

#include "engine/base/saturating.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/phrases.h"
#include "engine/finite/plain_rules.h"
#include "engine/finite/properties.h"
#include "engine/finite/tuples.h"
#include "engine/trace/counts.h"

namespace espalier {
namespace {

/// Starts a trace with a step that makes all the states of `original`, and gives them their sources.
void copyStates(Construction& made, const FiniteAutomaton& original, Sentence introduction, Observer& observer)
{
    made.sources = sameStates(original);
    observer.begin(std::move(introduction), {});
    Step step;
    step.caption << say("The states stay as they are");
    const std::vector<StateId> roots = original.rootStates();
    if (original.direction() != made.automaton.direction() && !roots.empty())
        step.caption =
            say(original.isTopDown() ? plural(roots.size(), "%1, and %2 becomes final", "%1, and %2 become final")
                                     : plural(roots.size(), "%1, and %2 becomes initial", "%1, and %2 become initial"),
                step.caption, setPhrase(original, roots));
    step.caption << ".";
    appendStates(step.used, roots, Side::Subject);
    for (const StateId state : original.states().ids())
        step.produced.push_back({{}, state, Side::Product});
    observer.step(std::move(step));
}

/// The step that makes the rules from the `first`-th on, up to the `end`-th.
Step stepMaking(std::size_t first, std::size_t end)
{
    Step step;
    for (std::size_t index = first; index < end; ++index)
        step.madeRules.emplace_back(index);
    return step;
}

void reportClosures(const FiniteAutomaton& original, const FiniteAutomaton& reading, const FiniteAutomaton& result,
                    Observer& observer)
{
    const RuleIndex index(original);
    IdVector<RuleId, bool> isMade(result.ruleCount(), false);
    for (const RuleId id : reading.ruleIds()) {
        const Rule rule = reading.rule(id);
        if (rule.isSilent() || !observer.wantsSteps())
            continue;
        Step step;
        std::vector<StateId> parents{rule.parent};
        index.close(parents, RuleIndex::Towards::Parents, &step.rules);
        step.caption << rulePhrase(reading, rule);
        if (step.rules.empty())
            step.caption = say("%1 stays as it is.", step.caption);
        else
            step.caption = say("%1 with %2 gives a rule for each of %3.", step.caption,
                               rulesPhrase(original, step.rules), setPhrase(original, parents));
        if (id.index() < original.ruleCount())
            step.rules.push_back(id);
        appendStates(step.used, parents, Side::Subject);
        for (const StateId parent : parents) {
            if (const RuleId made = result.findRule({rule.symbol, rule.children, parent}); !isMade[made]) {
                isMade[made] = true;
                step.madeRules.push_back(made);
            }
        }
        observer.step(std::move(step));
    }
}

/// Adds the missing rules of each symbol, or `otherwise` if they are too many.
void fillGaps(FiniteAutomaton& result, const RuleIndex& index, StateId sink, Budget& budget, Observer* observer)
{
    std::vector<StateId> states;
    for (const StateId state : result.states().ids())
        states.push_back(state);
    std::uint64_t missing = 0;
    for (const SymbolId symbol : result.alphabet().ids())
        missing = saturatingSum(missing, saturatingPower(states.size(), result.alphabet()[symbol].arity) -
                                             index.groups(symbol).size());
    if (missing > mostSinkRules) {
        result.setOtherwise(sink);
        if (observer)
            observer->step({say("Too many rules are missing to write them out, so “otherwise” leads to %1.",
                                statePhrase(result, sink))});
        return;
    }
    for (const SymbolId symbol : result.alphabet().ids()) {
        const std::size_t first = result.ruleCount();
        forEachTuple(std::vector<StateSet>(result.alphabet()[symbol].arity, states), [&](StateSet children) {
            budget.spend();
            if (index.group(symbol, children).empty())
                result.addRule({symbol, children, sink});
            return true;
        });
        if (!isWatching(observer) || first == result.ruleCount())
            continue;
        Step step = stepMaking(first, result.ruleCount());
        step.caption << say("%1 lacks %2: %3.", Name{result.alphabet()[symbol].name},
                            counted::rules(step.madeRules.size()), rulesPhrase(result, step.madeRules));
        step.rules.assign(index.reading(symbol).begin(), index.reading(symbol).end());
        step.used.push_back({{}, sink, Side::Product});
        observer->step(std::move(step));
    }
}

} // namespace

Construction turn(const FiniteAutomaton& automaton, Direction direction, Budget& budget, Observer* observer)
{
    Construction made{direction == automaton.direction() ? automaton : spellOutOtherwise(automaton, direction, budget),
                      {}};
    if (!observer)
        return made;
    const bool turns = direction != automaton.direction();
    const bool isTopDown = direction == Direction::TopDown;
    copyStates(made, automaton,
               say(turns       ? (isTopDown ? "Reversing every arrow gives a top-down automaton with the same runs."
                                            : "Reversing every arrow gives a bottom-up automaton with the same runs.")
                   : isTopDown ? "The automaton is top-down already, so it is copied."
                               : "The automaton is bottom-up already, so it is copied."),
               *observer);
    for (const RuleId id : made.automaton.ruleIds()) {
        if (!observer->wantsSteps())
            break;
        const Rule rule = made.automaton.rule(id);
        Step step = stepMaking(id.index(), id.index() + 1);
        if (id.index() < automaton.ruleCount())
            step.rules = {id};
        Sentence given = rulePhrase(automaton, rule);
        if (step.rules.empty())
            given = say("%1, which “otherwise” stands for,", given);
        step.caption = turns ? say("%1 becomes %2.", given, rulePhrase(made.automaton, rule)) : say("%1 stays.", given);
        step.used.push_back({{}, rule.parent});
        observer->step(std::move(step));
    }
    concludeWithSize(*observer, i18n(isTopDown ? "The top-down automaton" : "The bottom-up automaton"), made.automaton);
    return made;
}

Construction removeSilentRules(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
{
    // `otherwise` can stay unless a silent rule goes on from its state.
    const StateId otherwise = automaton.otherwise();
    const bool keepsOtherwise =
        !otherwise || RuleIndex(automaton).silentRules(otherwise, RuleIndex::Towards::Parents).empty();
    FiniteAutomaton reading = keepsOtherwise ? automaton : spellOutOtherwise(automaton, automaton.direction(), budget);
    reading.setOtherwise({});
    Construction made{withPlainRules(reading, budget), {}};
    made.automaton.setOtherwise(keepsOtherwise ? otherwise : StateId());
    if (observer) {
        copyStates(made, automaton, say("Each rule that reads a symbol takes over the silent rules at its node."),
                   *observer);
        reportClosures(automaton, reading, made.automaton, *observer);
        concludeWithSize(*observer, i18n("Without silent rules the automaton"), made.automaton);
    }
    return made;
}

Construction complete(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
{
    const Construction given = turn(automaton, Direction::BottomUp, budget);
    const RuleIndex index(given.automaton);
    Construction made = given;
    if (observer) {
        copyStates(made, automaton, say("Every symbol needs a rule for every tuple of states."), *observer);
        Step step = stepMaking(0, automaton.ruleCount());
        step.caption << say("All its rules are kept.");
        step.rules = step.madeRules;
        observer->step(std::move(step));
    }
    if (isComplete(index)) {
        if (observer)
            observer->conclude({say("No rule is missing: the automaton is complete already.")});
        return made;
    }
    const StateId sink = addFreshState(made.automaton, "∅");
    if (observer) {
        made.sources.emplace_back();
        observer->step({.caption = say("The new state %1 is a sink for the trees that have no run.",
                                       statePhrase(made.automaton, sink)),
                        .produced = {{{}, sink, Side::Product}}});
    }
    fillGaps(made.automaton, index, sink, budget, observer);
    if (observer)
        concludeWithSize(*observer, i18n("The complete automaton"), made.automaton);
    return made;
}

Construction project(const FiniteAutomaton& automaton, const Renaming& renaming, Budget& budget, Observer* observer)
{
    const ExplicitRules given(automaton, ExplicitRules::Silent::Keep, budget);
    Construction made{FiniteAutomaton(automaton.direction()), {}};
    for (const StateId state : automaton.states().ids()) {
        made.automaton.addState(automaton.states()[state]);
        if (automaton.isRootState(state))
            made.automaton.markRootState(state);
    }
    if (observer)
        copyStates(made, automaton, say("Each rule reads the new name of its symbol."), *observer);

    const auto copyRules = [&](std::span<const RuleId> rules, SymbolId symbol, const Sentence& caption) {
        const std::size_t first = made.automaton.ruleCount();
        budget.spend(rules.size());
        for (const RuleId id : rules)
            made.automaton.addRule({symbol, given->rule(id).children, given->rule(id).parent});
        if (!isWatching(observer) || rules.empty())
            return;
        Step step = stepMaking(first, made.automaton.ruleCount());
        step.caption = say("%1 in %2.", caption, counted::rules(rules.size()));
        for (const RuleId id : rules)
            given.cite(id, step.rules);
        observer->step(std::move(step));
    };
    const RuleIndex index(*given);
    for (const SymbolId symbol : automaton.alphabet().ids()) {
        const auto& [name, arity] = automaton.alphabet()[symbol];
        const auto renamed = renaming.find(name);
        const std::string& newName = renamed == renaming.end() ? name : renamed->second;
        copyRules(index.reading(symbol), made.automaton.addSymbol(newName, arity),
                  newName == name ? say("%1 stays", Name{name}) : say("%1 becomes %2", Name{name}, Name{newName}));
    }
    std::vector<RuleId> silent;
    for (const RuleId id : given->ruleIds()) {
        if (given->rule(id).isSilent())
            silent.push_back(id);
    }
    copyRules(silent, {}, say("There is no symbol to rename"));
    if (observer)
        concludeWithSize(*observer, i18n("The projection"), made.automaton);
    return made;
}

} // namespace espalier
