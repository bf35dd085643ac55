#include "engine/grammars/sentential_form.h"

#include "engine/grammars/grammar_phrases.h"
#include "engine/trees/position.h"

namespace espalier {

SententialForm::SententialForm(const Grammar& grammar) : grammar_(&grammar), term_(grammar.start())
{
    buildTree();
}

Step SententialForm::startStep() const
{
    Step step = show();
    step.caption << "The derivation starts from " << termPhrase(*grammar_, term_) << ".";
    return step;
}

Step SententialForm::rewrite(Slot slot, RuleId rule)
{
    const Term& right = grammar_->rule(rule).right;
    const auto place = term_.erase(term_.begin() + static_cast<std::ptrdiff_t>(slot.offset));
    term_.insert(place, right.begin(), right.end());
    buildTree();

    Step step = show();
    step.rules = {rule};
    for (const NodeId node : std::span(nodes_).subspan(slot.offset, right.size()))
        step.used.push_back({node, {}});
    step.caption << rulePhrase(*grammar_, rule) << " rewrites " << Ancestry(*tree_).describe(nodes_[slot.offset])
                 << ".";
    return step;
}

void SententialForm::buildTree()
{
    struct Open {
        std::size_t offset;
        std::size_t firstChild;
    };
    auto tree = std::make_shared<Tree>();
    std::vector<Open> path;
    std::vector<NodeId> built;
    nodes_.resize(term_.size());
    slots_.clear();
    for (std::size_t offset = 0; offset < term_.size(); ++offset) {
        path.push_back({offset, built.size()});
        while (!path.empty() && built.size() - path.back().firstChild == term_[path.back().offset].arity) {
            const Open open = path.back();
            path.pop_back();
            nodes_[open.offset] =
                tree->add(grammar_->name(term_[open.offset]), std::span(built).subspan(open.firstChild));
            built.resize(open.firstChild);
            built.push_back(nodes_[open.offset]);
        }
        if (const StateId nonterminal = term_[offset].nonterminal())
            slots_.push_back({nonterminal, nodes_[offset], offset});
    }
    tree_ = std::move(tree);
}

Step SententialForm::show() const
{
    Step step;
    step.tree = tree_;
    for (const Slot& slot : slots_)
        step.produced.push_back({slot.node, slot.nonterminal});
    return step;
}

} // namespace espalier
