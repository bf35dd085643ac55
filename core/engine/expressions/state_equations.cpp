#include "engine/expressions/state_equations.h"

#include "engine/finite/emptiness.h"

#include <algorithm>

namespace espalier {
namespace {

/// For each child, the ports that it may be.
using Pattern = std::vector<std::vector<PortId>>;

std::vector<Pattern> mergedAt(std::vector<Pattern> patterns, std::size_t position, Budget& budget)
{
    std::vector<Pattern> merged;
    std::map<Pattern, std::size_t> byOtherChildren;
    for (Pattern& pattern : patterns) {
        budget.spend(pattern.size());
        const std::vector<PortId> options = std::exchange(pattern[position], {});
        const auto [found, isNew] = byOtherChildren.emplace(pattern, merged.size());
        if (isNew)
            merged.push_back(std::move(pattern));
        std::vector<PortId>& all = merged[found->second][position];
        all.insert(all.end(), options.begin(), options.end());
    }
    for (Pattern& pattern : merged)
        std::ranges::sort(pattern[position]);
    return merged;
}

RightSide sideOf(const FiniteAutomaton& automaton, std::span<const RuleId> rules, EquationAlgebra& algebra,
                 Budget& budget)
{
    RightSide side;
    // Recursive rules are kept apart from the others, as only they belong under the star.
    std::map<std::pair<SymbolId, bool>, std::vector<Pattern>> groups;
    for (const RuleId id : rules) {
        const Rule rule = automaton.rule(id);
        if (rule.isSilent()) {
            side.push_back(algebra.port(portOf(rule.children[0])));
            continue;
        }
        const bool isRecursive = std::ranges::find(rule.children, rule.parent) != rule.children.end();
        Pattern& pattern = groups[{rule.symbol, isRecursive}].emplace_back();
        for (const StateId child : rule.children)
            pattern.push_back({portOf(child)});
    }
    for (auto& [group, patterns] : groups) {
        for (std::size_t position = patterns[0].size(); position-- > 0 && patterns.size() > 1;)
            patterns = mergedAt(std::move(patterns), position, budget);
        for (const Pattern& pattern : patterns)
            side.push_back(algebra.symbol(group.first, pattern));
    }
    return side;
}

} // namespace

StateEquations equationsOf(const FiniteAutomaton& automaton, EquationAlgebra& algebra, Budget& budget)
{
    const std::size_t stateCount = automaton.states().size();
    const InhabitedStates inhabited = findInhabitedStates(automaton, budget);
    StateEquations equations;
    equations.sides.resize(stateCount);
    equations.rules.resize(stateCount);
    for (const RuleId id : automaton.ruleIds()) {
        if (std::ranges::all_of(automaton.rule(id).children, [&](StateId child) { return inhabited.contains(child); }))
            equations.rules[automaton.rule(id).parent].push_back(id);
    }

    std::vector<StateId> pending = automaton.rootStates();
    std::erase_if(pending, [&](StateId root) { return !inhabited.contains(root); });
    for (const StateId root : pending)
        equations.goal.push_back(algebra.port(portOf(root)));
    while (!pending.empty()) {
        const StateId state = pending.back();
        pending.pop_back();
        if (!equations.sides[state].empty())
            continue;
        equations.sides[state] = sideOf(automaton, equations.rules[state], algebra, budget);
        for (const RuleId id : equations.rules[state])
            pending.insert(pending.end(), automaton.rule(id).children.begin(), automaton.rule(id).children.end());
    }
    return equations;
}

} // namespace espalier
