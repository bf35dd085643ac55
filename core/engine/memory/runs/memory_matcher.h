#pragma once

#include "engine/memory/runs/memory_relations.h"

namespace espalier {

/// A set of memories for each variable of a label. It stands for every choice of one memory from each.
using MemoryBinding = std::vector<MemorySetId>;

/// Applies labels to sets of memories. A set is taken apart into single memories only where a label copies a
/// variable, keeps both sides of its test, or asks a relation. The automaton and the budget must outlive it.
class MemoryMatcher {
public:
    MemoryMatcher(const MemoryAutomaton& automaton, Budget& budget);

    const MemoryAutomaton& automaton() const { return automaton_; }
    MemorySets& sets() { return sets_; }

    /// The ways in which the label's patterns fit the children's memories, before its test.
    std::vector<MemoryBinding> match(MemoryLabelId label, std::span<const MemorySetId> memories);
    /// Whether some choice passes the label's test. If so, the binding is narrowed, so that every memory that
    /// `build` then gives for the label's result comes from such a choice.
    bool passes(MemoryLabelId label, MemoryBinding& binding);
    MemorySetId build(const MemoryTerm& term, const MemoryBinding& binding);

    /// Makes a binding that has passed into one of single memories that passes.
    void choose(MemoryLabelId label, MemoryBinding& binding);
    /// Narrows a binding that has passed to the choices whose result is the single `memory`, if it has any.
    bool aimAt(MemoryLabelId label, MemoryBinding& binding, MemorySetId memory);

private:
    struct Plan {
        std::size_t variableCount = 0;
        /// The variables that `match` makes single.
        std::vector<std::size_t> singles;
        /// The sides of the test. The result lacks `spare`, or else it is among the singles.
        std::size_t kept = 0;
        std::size_t spare = 0;
    };

    static Plan planOf(const MemoryLabel& label);
    SymbolId idOf(const Symbol& symbol) const { return automaton_.memoryAlphabet().find(symbol.name, symbol.arity); }
    /// Extends each binding by every way in which the term fits the set. A variable without a set has none.
    void fit(const MemoryTerm& term, MemorySetId set, std::vector<MemoryBinding>& bindings);
    void split(std::size_t variable, std::vector<MemoryBinding>& bindings);

    const MemoryAutomaton& automaton_;
    Budget& budget_;
    MemorySets sets_;
    MemoryRelations relations_;
    IdVector<MemoryLabelId, std::optional<Plan>> plans_;
};

} // namespace espalier
