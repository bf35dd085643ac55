#include "engine/expressions/equation_system.h"

#include "engine/base/i18n.h"
#include "engine/base/saturating.h"

namespace espalier {

EquationSystem::EquationSystem(StateEquations equations, const Expression& pool, Budget& budget)
    : pool_(pool), budget_(budget), entries_(equations.sides.size() + 1)
{
    equations.sides.push_back(std::move(equations.goal));
    for (const StateId state : IdRange<StateId>(entries_.size()))
        put(state, std::move(equations.sides[state]));
}

RightSide EquationSystem::take(StateId state)
{
    size_ -= std::exchange(entries_[state].size, 0);
    for (const StateId used : touch(state))
        entries_[used].users.erase(state);
    return std::exchange(entries_[state].side, {});
}

void EquationSystem::put(StateId state, RightSide side)
{
    Entry& entry = entries_[state];
    entry.side = std::move(side);
    for (const Alternative& alternative : entry.side)
        entry.size += pool_.size(alternative.expression);
    size_ += entry.size;
    if (size_ > largestEquationSystem)
        throw BudgetExceeded(
            i18n("state elimination would need equations with more than %1 operators", largestEquationSystem));
    for (const StateId used : touch(state))
        entries_[used].users.insert(state);
}

StateId EquationSystem::cheapest()
{
    for (const StateId state : std::exchange(stale_, {})) {
        Entry& entry = entries_[state];
        queue_.erase({entry.cost, state});
        if (entry.side.empty() || state == goal())
            continue;
        budget_.spend(entry.users.size());
        const std::size_t extraCopies = entry.users.empty() ? 0 : entry.users.size() - 1;
        entry.cost = {saturatingProduct(extraCopies, entry.size), entry.size};
        for (const StateId user : entry.users)
            entry.cost.second += entries_[user].size;
        queue_.emplace(entry.cost, state);
    }
    return queue_.empty() ? StateId() : queue_.begin()->second;
}

std::vector<StateId> EquationSystem::touch(StateId state)
{
    std::vector<StateId> others;
    for (const Alternative& alternative : entries_[state].side) {
        budget_.spend(1 + alternative.ports.size());
        for (const auto& occurrence : alternative.ports) {
            if (occurrence.first != portOf(state))
                others.emplace_back(occurrence.first.index());
        }
    }
    stale_.insert(state);
    stale_.insert(others.begin(), others.end());
    return others;
}

} // namespace espalier
