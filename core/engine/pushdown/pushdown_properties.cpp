#include "engine/pushdown/pushdown_properties.h"

#include "engine/base/pair_map.h"
#include "engine/pushdown/pushdown_phrases.h"

namespace espalier {
namespace {

/// Two rules, or none.
std::vector<RuleId> findRivals(const PushdownAutomaton& automaton)
{
    PairMap<StateId, SymbolId, RuleId> firstRules;
    // A state and a top symbol go by their first rule.
    PairMap<RuleId, SymbolId, RuleId> readers;
    for (const RuleId id : automaton.ruleIds()) {
        const PushdownRule& rule = automaton.rule(id);
        RuleId& first = firstRules.at(rule.from, rule.top);
        if (first && (rule.isSilent() || automaton.rule(first).isSilent()))
            return {first, id};
        first = first ? first : id;
        if (rule.isSilent())
            continue;
        if (const RuleId earlier = std::exchange(readers.at(first, rule.input[0].terminal()), id))
            return {earlier, id};
    }
    return {};
}

PushdownAnswer announced(PushdownAnswer answer, std::string_view question, std::vector<RuleId> rules,
                         Observer* observer)
{
    if (observer) {
        observer->begin(Sentence(question), {});
        observer->conclude({answer.summary, std::move(rules)});
    }
    return answer;
}

} // namespace

PushdownAnswer checkDeterminism(const PushdownAutomaton& automaton, Observer* observer)
{
    std::vector<RuleId> rivals = findRivals(automaton);
    const std::vector<StateId> initial = automaton.initialStates();
    PushdownAnswer answer{rivals.empty() && initial.size() <= 1, {}};
    if (answer.holds)
        answer.summary << say("Deterministic: the state, the top symbol and the input symbol settle each move.");
    else if (rivals.empty())
        answer.summary << say("Not deterministic: both %1 and %2 are initial.", statePhrase(automaton, initial[0]),
                              statePhrase(automaton, initial[1]));
    else
        answer.summary << say("Not deterministic: %1 competes with %2.", rulePhrase(automaton, rivals[0]),
                              rulePhrase(automaton, rivals[1]));
    return announced(std::move(answer), i18n("Does the automaton never have a choice?"), std::move(rivals), observer);
}

PushdownAnswer checkRealTime(const PushdownAutomaton& automaton, Observer* observer)
{
    std::vector<RuleId> silent;
    for (const RuleId rule : automaton.ruleIds()) {
        if (automaton.rule(rule).isSilent())
            silent.push_back(rule);
    }
    PushdownAnswer answer{silent.empty(), {}};
    if (answer.holds)
        answer.summary << say("Real-time: every rule reads a symbol.");
    else
        answer.summary << say(
            plural(silent.size(), "Not real-time: %1 reads nothing.", "Not real-time: %1 read nothing."),
            rulesPhrase(automaton, silent));
    return announced(std::move(answer), i18n("Does every move read a symbol?"), std::move(silent), observer);
}

bool hasExtendedRules(const PushdownAutomaton& automaton)
{
    for (const RuleId rule : automaton.ruleIds()) {
        if (automaton.rule(rule).isExtended())
            return true;
    }
    return false;
}

bool isSimplified(const PushdownAutomaton& automaton)
{
    for (const RuleId id : automaton.ruleIds()) {
        const PushdownRule& rule = automaton.rule(id);
        if (rule.isExtended() || (rule.readsLeaf() && automaton.storeAlphabet()[rule.top].arity > 0))
            return false;
        for (const PushdownTarget& target : rule.targets) {
            if (target.store.empty() != rule.readsLeaf())
                return false;
        }
    }
    return !automaton.hasWordStore() && !automaton.acceptsByFinalState();
}

} // namespace espalier
