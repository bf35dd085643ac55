#pragma once

#include "engine/base/budget.h"
#include "engine/pushdown/decision/rule_terms.h"
#include "engine/pushdown/decision/term_pool.h"

namespace espalier::pushdown {

/// What is left for a branch to read: one of the distinct subtrees of a tree, or `leafRead`. For emptiness there
/// is instead a single subtree, which every rule can read.
class Input {
public:
    /// Only here can a branch accept, and only silent rules apply.
    static constexpr NodeId leafRead{0};

    /// `terms` must outlive the input.
    Input(const RuleTerms& terms, const Tree& tree, Budget& budget);
    explicit Input(const RuleTerms& terms) : terms_(terms), root_(1), isAnyTree_(true), forks_(terms.forks()) {}

    const RuleTerms& terms() const { return terms_; }
    const PushdownAutomaton& automaton() const { return terms_.automaton(); }
    NodeId root() const { return root_; }
    /// The number of nodes that the tree was given with.
    std::size_t size() const { return size_; }
    /// The number of nodes in a subtree; saturates. Not for emptiness.
    std::uint64_t sizeAt(NodeId node) const { return sizes_[node]; }
    /// Whether a run can have several branches.
    bool forks() const { return forks_; }

    /// Whether the rule can read at `node`. If so, `rests` holds what is left for each of its targets.
    bool match(RuleId rule, NodeId node, std::vector<NodeId>& rests) const;
    bool accepts(StateId state, NodeId node, bool isStoreEmpty) const
    {
        return node == leafRead && automaton().mayStop(state, isStoreEmpty);
    }

private:
    const RuleTerms& terms_;
    TermPool subtrees_;
    IdVector<NodeId, std::uint64_t> sizes_;
    NodeId root_;
    std::size_t size_ = 1;
    bool isAnyTree_ = false;
    bool forks_ = false;
    mutable std::vector<NodeId> pending_;
};

} // namespace espalier::pushdown
