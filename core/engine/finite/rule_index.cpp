#include "engine/finite/rule_index.h"

#include <algorithm>
#include <unordered_set>

namespace espalier {

bool contains(StateSet set, StateId state)
{
    return std::binary_search(set.begin(), set.end(), state);
}

RuleIndex::RuleIndex(const FiniteAutomaton& automaton)
    : automaton_(&automaton), bySymbol_(automaton.alphabet().size()), silentByChild_(automaton.states().size()),
      silentByParent_(automaton.states().size())
{
    for (const RuleId id : automaton.ruleIds()) {
        const Rule rule = automaton.rule(id);
        if (rule.isSilent()) {
            silentByChild_[rule.children[0]].push_back(id);
            silentByParent_[rule.parent].push_back(id);
            hasSilentRules_ = true;
        } else {
            bySymbol_[rule.symbol].push_back(id);
        }
    }
    for (std::vector<RuleId>& rules : bySymbol_) {
        std::stable_sort(rules.begin(), rules.end(), [&](RuleId a, RuleId b) {
            return std::ranges::lexicographical_compare(automaton.rule(a).children, automaton.rule(b).children);
        });
    }
}

std::span<const RuleId> RuleIndex::reading(SymbolId symbol) const
{
    return symbol ? bySymbol_[symbol] : std::span<const RuleId>();
}

std::vector<RuleGroup> RuleIndex::groups(SymbolId symbol) const
{
    const auto rules = reading(symbol);
    std::vector<RuleGroup> result;
    std::size_t begin = 0;
    for (std::size_t end = 1; end <= rules.size(); ++end) {
        if (end == rules.size() ||
            !std::ranges::equal(automaton_->rule(rules[begin]).children, automaton_->rule(rules[end]).children)) {
            result.push_back(rules.subspan(begin, end - begin));
            begin = end;
        }
    }
    return result;
}

RuleGroup RuleIndex::group(SymbolId symbol, std::span<const StateId> children) const
{
    const auto rules = reading(symbol);
    const auto begin = std::partition_point(rules.begin(), rules.end(), [&](RuleId id) {
        return std::ranges::lexicographical_compare(automaton_->rule(id).children, children);
    });
    return {begin, std::partition_point(begin, rules.end(), [&](RuleId id) {
                return std::ranges::equal(automaton_->rule(id).children, children);
            })};
}

// The sorted rules form a trie. Each child position narrows the ranges, skipping ahead by binary search.
std::vector<RuleGroup> RuleIndex::matching(SymbolId symbol, std::span<const StateSet> children) const
{
    std::vector<RuleGroup> ranges;
    if (!reading(symbol).empty())
        ranges.push_back(reading(symbol));
    std::vector<RuleGroup> narrowed;
    for (std::size_t position = 0; position < children.size() && !ranges.empty(); ++position) {
        const StateSet allowed = children[position];
        const auto childOf = [&](RuleId id) { return automaton_->rule(id).children[position]; };
        narrowed.clear();
        for (const RuleGroup range : ranges) {
            for (auto at = range.begin(); at != range.end();) {
                const auto wanted = std::lower_bound(allowed.begin(), allowed.end(), childOf(*at));
                if (wanted == allowed.end())
                    break;
                const auto begin =
                    std::partition_point(at, range.end(), [&](RuleId id) { return childOf(id) < *wanted; });
                at = std::partition_point(begin, range.end(), [&](RuleId id) { return childOf(id) == *wanted; });
                if (begin != at)
                    narrowed.emplace_back(begin, at);
            }
        }
        ranges.swap(narrowed);
    }
    return ranges;
}

std::span<const RuleId> RuleIndex::silentRules(StateId state, Towards towards) const
{
    return towards == Towards::Parents ? silentByChild_[state] : silentByParent_[state];
}

StateId RuleIndex::silentTarget(RuleId rule, Towards towards) const
{
    return towards == Towards::Parents ? automaton_->rule(rule).parent : automaton_->rule(rule).children[0];
}

void RuleIndex::close(std::vector<StateId>& states, Towards towards, std::vector<RuleId>* taken) const
{
    std::sort(states.begin(), states.end());
    states.erase(std::unique(states.begin(), states.end()), states.end());
    if (!hasSilentRules_)
        return;
    const std::size_t givenCount = states.size();
    std::unordered_set<std::uint32_t> added;
    for (std::size_t next = 0; next < states.size(); ++next) {
        for (const RuleId rule : silentRules(states[next], towards)) {
            const StateId target = silentTarget(rule, towards);
            if (contains(StateSet(states).first(givenCount), target) || !added.insert(target.index()).second)
                continue;
            states.push_back(target);
            if (taken)
                taken->push_back(rule);
        }
    }
    std::sort(states.begin(), states.end());
}

} // namespace espalier
