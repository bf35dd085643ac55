#include "engine/grammars/sentential_form.h"

#include "engine/grammars/grammar_phrases.h"
#include "engine/grammars/term_fold.h"
#include "engine/trees/position.h"

namespace espalier {

SententialForm::SententialForm(const Grammar& grammar) : grammar_(&grammar), term_(grammar.start())
{
    buildTree();
}

Step SententialForm::startStep() const
{
    Step step = show();
    step.caption << say("The derivation starts from %1.", termPhrase(*grammar_, term_));
    return step;
}

std::uint64_t SententialForm::sizeAfter(Slot slot, RuleId rule) const
{
    const TermView replaced = firstSubterm(TermView(term_).subspan(slot.offset));
    const std::vector<TermView> arguments = argumentsOf(replaced);
    std::uint64_t size = term_.size() - replaced.size();
    for (const TermItem& item : grammar_->rule(rule).right)
        size += item.sort == TermItem::Sort::Parameter ? arguments[item.index].size() : 1;
    return size;
}

Step SententialForm::rewrite(Slot slot, RuleId rule)
{
    const TermView replaced = firstSubterm(TermView(term_).subspan(slot.offset));
    const std::vector<TermView> arguments = argumentsOf(replaced);
    Term right;
    for (const TermItem& item : grammar_->rule(rule).right) {
        const TermView part = item.sort == TermItem::Sort::Parameter ? arguments[item.index] : TermView(&item, 1);
        right.insert(right.end(), part.begin(), part.end());
    }
    const auto first = term_.begin() + static_cast<std::ptrdiff_t>(slot.offset);
    term_.insert(term_.erase(first, first + std::ssize(replaced)), right.begin(), right.end());
    buildTree();

    Step step = show();
    step.rules = {rule};
    for (const NodeId node : std::span(nodes_).subspan(slot.offset, right.size()))
        step.used.push_back({node, {}});
    step.caption << say("%1 rewrites %2.", rulePhrase(*grammar_, rule), Ancestry(*tree_).describe(nodes_[slot.offset]));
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
    }
    for (std::size_t offset = 0; offset < term_.size(); ++offset) {
        if (const StateId nonterminal = term_[offset].nonterminal()) {
            slots_.push_back({nonterminal, nodes_[offset], offset});
            offset += firstSubterm(TermView(term_).subspan(offset)).size() - 1;
        }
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
