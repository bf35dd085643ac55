#include "engine/branching/emptiness/goals.h"

#include "engine/base/size_limit.h"

#include <algorithm>

namespace espalier::branching {
namespace {

constexpr SizeLimit bitLimit{4'000'000'000, translatable("pairs of states")};

std::uint64_t folded(const States& states)
{
    std::uint64_t bits = 0;
    for (const StateId state : states)
        bits |= std::uint64_t{1} << state.index() % 64;
    return bits;
}

/// Marks all that `edges` lead to from the states, and the states themselves.
void markReached(States pending, const IdVector<StateId, States>& edges, std::vector<bool>& isMarked, Budget& budget)
{
    while (!pending.empty()) {
        budget.spend();
        const StateId state = pending.back();
        pending.pop_back();
        if (!isMarked[state.index()])
            pending.insert(pending.end(), edges[state].begin(), edges[state].end());
        isMarked[state.index()] = true;
    }
}

} // namespace

bool implies(const Counts& strong, const Counts& weak)
{
    auto wanted = weak.counted.begin();
    for (const StateId state : strong.counted) {
        if (wanted != weak.counted.end() && *wanted == state)
            ++wanted;
        else if (!contains(weak.starred, state))
            return false;
    }
    return wanted == weak.counted.end() && std::ranges::includes(weak.starred, strong.starred);
}

States without(const States& whole, const States& part)
{
    States rest;
    std::ranges::set_difference(whole, part, std::back_inserter(rest));
    return rest;
}

States with(States states, StateId state)
{
    states.insert(std::ranges::upper_bound(states, state), state);
    return states;
}

bool nextShare(States& share, const States& whole, std::size_t mostSize)
{
    for (auto first = whole.begin(); first != whole.end();) {
        const auto last = std::upper_bound(first, whole.end(), *first);
        const auto taken = std::ranges::equal_range(share, *first);
        if (std::ssize(taken) < last - first && share.size() < mostSize) {
            share.insert(taken.begin(), *first);
            return true;
        }
        share.erase(taken.begin(), taken.end());
        first = last;
    }
    return false;
}

CountsList::Row CountsList::rowOf(const Counts& counts, Key key)
{
    return {folded(counts.counted), folded(counts.starred), static_cast<std::uint32_t>(counts.counted.size()), key};
}

void CountsList::add(const Counts& counts, Key key)
{
    rows_.push_back(rowOf(counts, key));
}

Outlook::Outlook(const Automaton& automaton, Budget& budget)
    : budget_(budget), next_(automaton.states().size()), popSources_(next_.size()), mayFork_(next_.size(), false),
      ends_(next_.size())
{
    IdVector<StateId, States> before(next_.size());
    States forking;
    for (const RuleId id : automaton.ruleIds()) {
        const Transition& rule = automaton.rule(id);
        if (rule.action == Action::Pop) {
            popSources_[rule.to].push_back(rule.from);
            continue;
        }
        States targets{rule.to};
        if (rule.action == Action::Branch) {
            targets.push_back(rule.right);
            forking.push_back(rule.from);
        } else if (rule.action == Action::Push) {
            targets = statesOf(automaton.entry(rule.entry));
            before[rule.to].push_back(rule.from);
        }
        budget.spend(targets.size());
        for (const StateId target : targets) {
            next_[rule.from].push_back(target);
            before[target].push_back(rule.from);
        }
    }
    markReached(std::move(forking), before, mayFork_, budget);
}

bool Outlook::mayEndIn(StateId state, StateId leaf)
{
    std::vector<bool>& ends = ends_[state];
    if (ends.empty()) {
        bitLimit.check(bitCount_ += next_.size());
        ends.resize(next_.size());
        markReached({state}, next_, ends, budget_);
    }
    return ends[leaf.index()];
}

} // namespace espalier::branching
