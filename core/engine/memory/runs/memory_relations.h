#pragma once

#include "engine/finite/rule_index.h"
#include "engine/memory/memory_automaton.h"
#include "engine/memory/memory_sets.h"

namespace espalier {

/// Runs an automaton's `relations` on overlaps of single memories, once for each pair of their parts.
/// The automaton, the sets and the budget must outlive it.
class MemoryRelations {
public:
    MemoryRelations(const MemoryAutomaton& automaton, MemorySets& sets, Budget& budget);

    bool holds(std::string_view relation, MemorySetId left, MemorySetId right);

private:
    using StatesId = Id<struct RelationStatesTag>;
    using Pair = std::pair<MemorySetId, MemorySetId>;

    std::vector<Pair> pairsBelow(Pair pair) const;
    StatesId statesAbove(Pair pair, std::span<const Pair> below);

    const MemoryAutomaton& automaton_;
    const MemorySets& sets_;
    Budget& budget_;
    RuleIndex index_;
    MemorySetId padding_;
    SequenceTable<StatesId, StateId> stateSets_;
    PairMap<MemorySetId, MemorySetId, StatesId> statesOf_;
};

} // namespace espalier
