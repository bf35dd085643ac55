#include "engine/walking/walking_determinism.h"

#include "engine/walking/walking_phrases.h"

namespace espalier {
namespace {

bool haveOneEffect(const WalkingRule& first, const WalkingRule& second)
{
    return first.to == second.to && first.instruction.way == second.instruction.way &&
           first.instruction.child == second.instruction.child;
}

/// Fills in the first clash among the rules from `state`, if there is one.
void findClash(const WalkingAutomaton& automaton, StateId state, std::size_t mostChildren, Budget& budget,
               WalkingDeterminism& result)
{
    const std::span<const RuleId> rules = automaton.rulesFrom(state);
    for (std::size_t later = 1; later < rules.size(); ++later) {
        budget.spend(later);
        for (const RuleId earlier : rules.first(later)) {
            if (haveOneEffect(automaton.rule(earlier), automaton.rule(rules[later])))
                continue;
            if (const std::optional<Site> site = commonSite(automaton, earlier, rules[later], mostChildren)) {
                result.clash = {earlier, rules[later]};
                result.site = *site;
                return;
            }
        }
    }
}

Step stateStep(const WalkingAutomaton& automaton, StateId state)
{
    Step step;
    step.rules.assign(automaton.rulesFrom(state).begin(), automaton.rulesFrom(state).end());
    step.produced.push_back({{}, state});
    step.caption << say(step.rules.empty() ? "In %1 the head never moves."
                                           : "In %1 the head has at most one move at any node.",
                        statePhrase(automaton, state));
    return step;
}

} // namespace

std::optional<Site> commonSite(const WalkingAutomaton& automaton, RuleId first, RuleId second, std::size_t mostChildren)
{
    const Instruction& one = automaton.rule(first).instruction;
    const Instruction& other = automaton.rule(second).instruction;
    // Rules that name no child number cannot tell child 0 from the others.
    const ChildNumber child = one.place ? one.place : other.place ? other.place : ChildNumber(0);
    const auto siteOf = [&](SymbolId symbol) -> std::optional<Site> {
        for (const Site site : {Site{symbol, {}}, Site{symbol, child}}) {
            const bool exists = !site.place || site.place.index() < mostChildren;
            if (exists && automaton.applies(first, site) && automaton.applies(second, site))
                return site;
        }
        return std::nullopt;
    };
    if (const Instruction& named = one.name ? one : other; named.name)
        return siteOf(automaton.alphabet().find(*named.name, *named.arity));
    for (const SymbolId symbol : automaton.alphabet().ids()) {
        if (const std::optional<Site> site = siteOf(symbol))
            return site;
    }
    return std::nullopt;
}

WalkingDeterminism checkDeterminism(const WalkingAutomaton& automaton, Budget& budget, Observer* observer)
{
    if (observer)
        observer->begin(say("Does the head ever have a choice?"), {});
    WalkingDeterminism result;
    const std::size_t mostChildren = automaton.mostChildren();
    for (const StateId state : automaton.states().ids()) {
        findClash(automaton, state, mostChildren, budget, result);
        if (!result.clash.empty())
            break;
        if (isWatching(observer))
            observer->step(stateStep(automaton, state));
    }

    Step last;
    const std::vector<StateId> initial = automaton.initialStates();
    if (!result.clash.empty()) {
        last.caption << say("Not deterministic: %1 and %2 both apply to %3.", rulePhrase(automaton, result.clash[0]),
                            rulePhrase(automaton, result.clash[1]), sitePhrase(automaton, result.site));
        last.rules = result.clash;
        last.failed.push_back({{}, automaton.rule(result.clash[0]).from});
    } else if (initial.size() == 1) {
        result.holds = true;
        last.caption << say("Deterministic: there is one initial state, and no two rules clash.");
    } else if (initial.empty()) {
        last.caption << say("Not deterministic: there must be one initial state, but there is none.");
    } else {
        last.caption << say("Not deterministic: it may start in any of %1.", setPhrase(automaton, initial));
        for (const StateId state : initial)
            last.failed.push_back({{}, state});
    }
    result.summary = last.caption;
    if (observer)
        observer->conclude(std::move(last));
    return result;
}

} // namespace espalier
