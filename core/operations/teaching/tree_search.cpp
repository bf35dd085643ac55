#include "operations/teaching/tree_search.h"

#include <utility>

namespace espalier::teaching {

TreeSearch::TreeSearch(const Alphabet& alphabet, Test test)
    : test_(std::move(test)), trees_(alphabet), variations_(alphabet)
{
}

void TreeSearch::enumerate(std::size_t count, Budget& budget, std::size_t mostNodes)
{
    for (; count > 0 && !found_; --count) {
        if (!pending_) {
            if (!trees_.advance(budget, mostNodes)) {
                closeLayer();
                clearedSize_ = trees_.isExhausted() ? layer_.size : mostNodes;
                return;
            }
            pending_ = trees_.tree();
        }
        if (pending_->nodeCount() > layer_.size) {
            closeLayer();
            layer_.size = pending_->nodeCount();
            clearedSize_ = layer_.size - 1;
        }
        judge(*pending_, budget);
        ++layer_.count;
        pending_.reset();
    }
}

void TreeSearch::closeLayer()
{
    if (layer_.count > 0)
        cleared_.push_back(layer_);
    layer_ = {layer_.size};
}

void TreeSearch::tryTree(const Tree& tree, Budget& budget)
{
    if (!found_)
        judge(tree, budget);
}

void TreeSearch::vary(std::size_t count, Budget& budget)
{
    for (; count > 0 && !found_ && variations_.hasModels(); --count) {
        const Tree tree = variations_.next();
        budget.spend(tree.nodeCount());
        if (tree.nodeCount() > clearedSize())
            judge(tree, budget);
    }
}

void TreeSearch::shrink(std::size_t count, Budget& budget)
{
    if (!found_ || isSmallest())
        return;
    Tree larger = *std::exchange(found_, std::nullopt);
    try {
        enumerate(count, budget, unfoldedSize(larger) - 1);
    } catch (...) {
        found_ = std::move(larger);
        throw;
    }
    if (!found_)
        found_ = std::move(larger);
}

bool TreeSearch::isSmallest() const
{
    return found_ && unfoldedSize(*found_) <= clearedSize_ + 1;
}

void TreeSearch::judge(const Tree& tree, Budget& budget)
{
    budget.check();
    const Fit fit = test_(tree, budget);
    ++triedCount_;
    if (fit == Fit::Wanted)
        found_ = tree;
    else if (fit == Fit::Close)
        variations_.addModel(tree);
}

} // namespace espalier::teaching
