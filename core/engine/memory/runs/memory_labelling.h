#pragma once

#include "engine/memory/memory_rule_index.h"
#include "engine/memory/runs/memory_matcher.h"
#include "engine/trees/tree.h"

#include <functional>

namespace espalier {

/// A state with memories that it can have.
struct MemoryConfiguration {
    StateId state;
    MemorySetId memories;

    /// What a SequenceTable hashes.
    std::uint64_t index() const { return std::uint64_t{state.index()} << 32U | memories.index(); }
    auto operator<=>(const MemoryConfiguration&) const = default;
};

/// In the order of their states.
using MemoryConfigurations = std::span<const MemoryConfiguration>;

std::vector<StateId> statesOfConfigurations(MemoryConfigurations configurations);

/// For each node of a tree, all the states and memories that runs can have there: one configuration for each
/// state and shape. Equal situations are worked out once. For a visibly automaton without equality tests or
/// relations this is polynomial in the tree, and for a deterministic one linear.
///
/// The index, the tree and the budget must outlive it. A hole, or a symbol outside the alphabet, has no states.
class MemoryLabelling {
public:
    MemoryLabelling(const MemoryRuleIndex& index, const Tree& tree, Budget& budget);

    const MemoryAutomaton& automaton() const { return index_.automaton(); }
    const Tree& tree() const { return tree_; }
    MemoryMatcher& matcher() { return matcher_; }

    /// The node's symbol in the automaton's alphabet, or none.
    SymbolId symbolAt(NodeId node) const { return tree_.isHole(node) ? SymbolId() : symbols_[tree_.symbol(node)]; }
    MemoryConfigurations at(NodeId node) const { return lists_[listAt_[node]]; }
    std::vector<MemoryConfigurations> below(NodeId node) const;
    /// One of the root's with a final state; nothing if the tree is rejected.
    std::optional<MemoryConfiguration> accepting() const;

    using Visit = std::function<void(RuleId, std::span<const MemorySetId>)>;
    /// Visits each rule for the node's symbol whose states the children have, with each choice of their memories.
    void forEachCandidate(NodeId node, std::span<const MemoryConfigurations> children, const Visit& visit) const;

private:
    using ListId = Id<struct MemoryListTag>;

    ListId fire(NodeId node);

    const MemoryRuleIndex& index_;
    const Tree& tree_;
    Budget& budget_;
    MemoryMatcher matcher_;
    IdVector<SymbolId, SymbolId> symbols_;
    SequenceTable<ListId, MemoryConfiguration> lists_;
    IdVector<NodeId, ListId> listAt_;
    std::uint64_t configurationCount_ = 0;
};

} // namespace espalier
