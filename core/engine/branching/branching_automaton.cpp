#include "engine/branching/branching_automaton.h"

#include <algorithm>

namespace espalier::branching {

bool contains(const States& states, StateId state)
{
    return std::ranges::binary_search(states, state);
}

States asSet(States states)
{
    std::ranges::sort(states);
    states.erase(std::unique(states.begin(), states.end()), states.end());
    return states;
}

bool Counts::isAtLeast() const
{
    return std::ranges::all_of(counted, [&](StateId state) { return contains(starred, state); });
}

States statesOf(const Entry& entry)
{
    States states;
    if (const auto* counts = std::get_if<Counts>(&entry)) {
        states = counts->counted;
        states.insert(states.end(), counts->starred.begin(), counts->starred.end());
    } else if (const auto* pattern = std::get_if<Pattern>(&entry)) {
        for (const Pattern::Token& token : pattern->tokens) {
            if (token.state)
                states.push_back(token.state);
        }
    }
    return asSet(std::move(states));
}

StateId Automaton::addState(std::string_view name)
{
    const StateId state = states_.intern(name);
    isFinal_.resize(states_.size());
    rulesFrom_.resize(states_.size());
    return state;
}

EntryId Automaton::addEntry(const Entry& entry)
{
    const auto [known, isNew] = entryIndex_.try_emplace(entry, entries_.size());
    if (isNew)
        entries_.push_back(entry);
    return known->second;
}

RuleId Automaton::addRule(const Transition& rule)
{
    const auto [known, isNew] = ruleIndex_.try_emplace(rule, rules_.size());
    if (isNew) {
        rules_.push_back(rule);
        rulesFrom_[rule.from].push_back(known->second);
    }
    return known->second;
}

void Automaton::markInitial(StateId state)
{
    if (!isInitial(state))
        initial_.insert(std::ranges::lower_bound(initial_, state), state);
}

bool Automaton::isInitial(StateId state) const
{
    return contains(initial_, state);
}

States Automaton::finalStates() const
{
    States found;
    for (const StateId state : states_.ids()) {
        if (isFinal_[state])
            found.push_back(state);
    }
    return found;
}

Power powerOf(const Entry& entry)
{
    if (std::holds_alternative<Pattern>(entry))
        return Power::Ordered;
    const auto* counts = std::get_if<Counts>(&entry);
    if (!counts || counts->counted.empty())
        return Power::Plain;
    return counts->isAtLeast() ? Power::AtLeast : Power::Exact;
}

Power powerOf(const Automaton& automaton)
{
    Power power = Power::Plain;
    for (const EntryId entry : automaton.entryIds())
        power = std::max(power, powerOf(automaton.entry(entry)));
    return power;
}

} // namespace espalier::branching
