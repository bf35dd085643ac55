#pragma once

#include "engine/grammars/grammar.h"
#include "engine/trace/trace.h"
#include "engine/trees/tree.h"

namespace espalier {

/// A term derived from the start of a regular grammar, which must have a start and outlive it.
/// Each rewriting takes time linear in the term.
class SententialForm {
public:
    /// A nonterminal that is still to be rewritten.
    struct Slot {
        StateId nonterminal;
        NodeId node;
        std::size_t offset = 0;
    };

    explicit SententialForm(const Grammar& grammar);

    /// Nonterminals are leaves with their names.
    const std::shared_ptr<const Tree>& tree() const { return tree_; }
    /// From left to right.
    const std::vector<Slot>& slots() const { return slots_; }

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
