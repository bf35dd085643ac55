#include "engine/finite/automaton.h"

#include <algorithm>

namespace espalier {
namespace {

std::uint64_t hashOf(const Rule& rule)
{
    std::uint64_t hash = mixHash(mixHash(0, rule.symbol.index()), rule.parent.index());
    for (const StateId child : rule.children)
        hash = mixHash(hash, child.index());
    return hash;
}

} // namespace

StateId FiniteAutomaton::addState(std::string_view name)
{
    const StateId state = states_.intern(name);
    if (state.index() == isRootState_.size())
        isRootState_.push_back(false);
    return state;
}

RuleId FiniteAutomaton::addRule(const Rule& rule)
{
    const RuleId known = findRule(rule);
    return known ? known : addNewRule(rule);
}

void FiniteAutomaton::reserveRules(std::size_t count)
{
    rules_.reserve(count);
    children_.reserve(2 * count);
    ruleIndex_.reserve(count);
}

RuleId FiniteAutomaton::addNewRule(const Rule& rule)
{
    const RuleId id(rules_.size());
    rules_.push_back({rule.symbol, rule.parent, static_cast<std::uint32_t>(children_.size()),
                      static_cast<std::uint32_t>(rule.children.size())});
    for (const StateId child : rule.children)
        children_.push_back(child);
    ruleIndex_.insert(hashOf(rule), id);
    return id;
}

RuleId FiniteAutomaton::findRule(const Rule& rule) const
{
    return ruleIndex_.find(hashOf(rule), [&](RuleId id) {
        const Rule stored = this->rule(id);
        return stored.symbol == rule.symbol && stored.parent == rule.parent &&
               std::ranges::equal(stored.children, rule.children);
    });
}

std::vector<StateId> FiniteAutomaton::rootStates() const
{
    std::vector<StateId> roots;
    for (const StateId state : states_.ids()) {
        if (isRootState_[state])
            roots.push_back(state);
    }
    return roots;
}

FiniteAutomaton FiniteAutomaton::withoutRules(Direction direction) const
{
    FiniteAutomaton result(direction);
    result.states_ = states_;
    result.isRootState_ = isRootState_;
    result.alphabet_ = alphabet_;
    return result;
}

} // namespace espalier
