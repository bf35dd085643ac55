#pragma once

#include "engine/base/budget.h"
#include "engine/finite/rule_index.h"
#include "engine/memory/memory_automaton.h"

namespace espalier {

/// Finds the rules of an automaton, which must outlive it.
class MemoryRuleIndex {
public:
    explicit MemoryRuleIndex(const MemoryAutomaton& automaton);

    const MemoryAutomaton& automaton() const { return automaton_; }

    /// The rules for `symbol` whose i-th child is in the i-th set, whatever their patterns. None has no rules.
    std::vector<RuleId> matching(SymbolId symbol, std::span<const StateSet> children, Budget& budget) const;

private:
    const MemoryAutomaton& automaton_;
    /// In the order of their first children.
    IdVector<SymbolId, std::vector<RuleId>> rules_;
};

} // namespace espalier
