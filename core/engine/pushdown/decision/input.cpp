#include "engine/pushdown/decision/input.h"

#include "engine/base/saturating.h"

namespace espalier::pushdown {

Input::Input(const RuleTerms& terms, const Tree& tree, Budget& budget) : terms_(terms), size_(tree.nodeCount())
{
    // No rule reads a node without a symbol. Those of the tree get `leafRead` as a child, to differ from it.
    subtrees_.add({});
    sizes_.push_back(0);
    const IdVector<SymbolId, SymbolId> symbols = tree.alphabet().translationTo(automaton().alphabet());
    IdVector<NodeId, NodeId> merged(tree.nodeCount());
    std::vector<NodeId> children;
    for (const NodeId node : tree.nodes()) {
        budget.spend();
        const SymbolId symbol = tree.isHole(node) ? SymbolId() : symbols[tree.symbol(node)];
        std::uint64_t size = 1;
        children.assign(symbol ? 0 : 1, leafRead);
        for (const NodeId child : tree.children(node)) {
            children.push_back(merged[child]);
            size = saturatingSum(size, sizes_[merged[child]]);
        }
        merged[node] = subtrees_.add(symbol, children);
        sizes_.resize(subtrees_.size(), size);
        forks_ = forks_ || (tree.children(node).size() > 1 && terms.forks());
    }
    root_ = merged[tree.root()];
}

bool Input::match(RuleId rule, NodeId node, std::vector<NodeId>& rests) const
{
    const Term& input = automaton().rule(rule).input;
    rests.assign(input.empty() ? 1 : 0, node);
    if (input.empty() || node == leafRead)
        return input.empty();
    pending_.assign(1, node);
    for (const TermItem& item : input) {
        NodeId here = root_;
        if (!isAnyTree_) {
            here = pending_.back();
            pending_.pop_back();
            if (item.terminal() && subtrees_.symbol(here) != item.terminal())
                return false;
            for (std::size_t child = item.arity; child-- > 0;)
                pending_.push_back(subtrees_.children(here)[child]);
        }
        if (item.arity == 0)
            rests.push_back(item.terminal() ? leafRead : here);
    }
    return true;
}

} // namespace espalier::pushdown
