#pragma once

#include "engine/grammars/grammar.h"
#include "engine/trace/trace.h"
#include "engine/trees/tree.h"

namespace espalier {

/// A term derived from the start of a grammar, which must have a start and outlive it.
/// Each rewriting takes time linear in the term.
class SententialForm {
public:
    /// A nonterminal with no other above it, which an outside-in derivation may rewrite.
    struct Slot {
        StateId nonterminal;
        NodeId node;
        std::size_t offset = 0;
    };

    explicit SententialForm(const Grammar& grammar);

    /// Nonterminals are nodes with their names, above their arguments.
    const std::shared_ptr<const Tree>& tree() const { return tree_; }
    /// From left to right.
    const std::vector<Slot>& slots() const { return slots_; }

    const Term& term() const { return term_; }
    NodeId nodeAt(std::size_t offset) const { return nodes_[offset]; }
    /// The number of nodes that `rewrite` would leave.
    std::uint64_t sizeAfter(Slot slot, RuleId rule) const;

    Step startStep() const;
    /// Applies a rule of the slot's nonterminal, and returns the step that shows the new form.
    Step rewrite(Slot slot, RuleId rule);

private:
    void buildTree();
    Step show() const;

    const Grammar* grammar_;
    Term term_;
    std::shared_ptr<const Tree> tree_;
    /// For each item of the term.
    std::vector<NodeId> nodes_;
    std::vector<Slot> slots_;
};

} // namespace espalier
