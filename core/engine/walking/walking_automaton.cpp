#include "engine/walking/walking_automaton.h"

#include <algorithm>

namespace espalier {

bool Instruction::appliesAt(const Symbol& symbol, ChildNumber nodePlace) const
{
    if ((arity && *arity != symbol.arity) || (where != Where::Anywhere && place != nodePlace))
        return false;
    if ((way == Way::Up && !nodePlace) || (way == Way::Down && child.index() >= symbol.arity))
        return false;
    return !name || *name == symbol.name;
}

StateId WalkingAutomaton::addState(std::string_view name)
{
    const StateId state = states_.intern(name);
    details_.resize(states_.size());
    return state;
}

RuleId WalkingAutomaton::addRule(const WalkingRule& rule)
{
    const auto [found, isNew] = ruleIndex_.emplace(rule, RuleId(rules_.size()));
    if (isNew) {
        rules_.push_back(rule);
        details_[rule.from].rules.push_back(found->second);
        if (rule.instruction.name)
            addSymbol(*rule.instruction.name, *rule.instruction.arity);
    }
    return found->second;
}

std::size_t WalkingAutomaton::mostChildren() const
{
    std::size_t most = 0;
    for (const SymbolId symbol : alphabet_.ids())
        most = std::max(most, alphabet_[symbol].arity);
    return most;
}

std::vector<StateId> WalkingAutomaton::initialStates() const
{
    std::vector<StateId> initial;
    for (const StateId state : states_.ids()) {
        if (isInitial(state))
            initial.push_back(state);
    }
    return initial;
}

} // namespace espalier
