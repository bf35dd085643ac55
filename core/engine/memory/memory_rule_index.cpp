#include "engine/memory/memory_rule_index.h"

#include <algorithm>

namespace espalier {

MemoryRuleIndex::MemoryRuleIndex(const MemoryAutomaton& automaton)
    : automaton_(automaton), rules_(automaton.alphabet().size())
{
    for (const RuleId rule : automaton.ruleIds())
        rules_[automaton.entryOf(rule).symbol].push_back(rule);
    for (const SymbolId symbol : automaton.alphabet().ids()) {
        if (automaton.alphabet()[symbol].arity > 0)
            std::ranges::stable_sort(rules_[symbol], {}, [&](RuleId rule) { return automaton.rule(rule).children[0]; });
    }
}

std::vector<RuleId> MemoryRuleIndex::matching(SymbolId symbol, std::span<const StateSet> children, Budget& budget) const
{
    std::vector<RuleId> found;
    if (!symbol || children.empty())
        return symbol ? rules_[symbol] : found;
    const auto firstChild = [&](RuleId rule) { return automaton_.rule(rule).children[0]; };
    for (const StateId first : children[0]) {
        for (const RuleId rule : std::ranges::equal_range(rules_[symbol], first, {}, firstChild)) {
            budget.spend();
            if (std::ranges::equal(children, automaton_.rule(rule).children, contains))
                found.push_back(rule);
        }
    }
    return found;
}

} // namespace espalier
