#include "engine/teaching/tree_enumerator.h"

#include <algorithm>
#include <utility>

namespace espalier::teaching {

TreeEnumerator::TreeEnumerator(const Alphabet& alphabet)
{
    for (const SymbolId symbol : alphabet.ids())
        symbols_.push_back(alphabet[symbol]);
    std::ranges::stable_sort(symbols_, {}, &Symbol::arity);
}

bool TreeEnumerator::advance(Budget& budget, std::size_t mostNodes)
{
    budget.spend(size_);
    if (advanceWithinSize())
        return true;
    isExhausted_ = symbols_.empty() || symbols_.front().arity > 0 || (size_ > 0 && symbols_.back().arity == 0);
    while (!isExhausted_ && size_ < mostNodes) {
        budget.spend(symbols_.size());
        const std::size_t edges = size_++;
        isSumOfArities_.push_back(edges == 0 || std::ranges::any_of(symbols_, [&](const Symbol& symbol) {
                                      return symbol.arity > 0 && symbol.arity <= edges &&
                                             isSumOfArities_[edges - symbol.arity];
                                  }));
        if (isSumOfArities_.back()) {
            complete();
            return true;
        }
    }
    return false;
}

bool TreeEnumerator::advanceWithinSize()
{
    while (!prefix_.empty()) {
        const std::size_t last = prefix_.back();
        prefix_.pop_back();
        openSlots_ = openSlots_ + 1 - symbols_[last].arity;
        if (extend(last + 1)) {
            complete();
            return true;
        }
    }
    return false;
}

bool TreeEnumerator::extend(std::size_t first)
{
    const std::size_t nodesLeft = size_ - prefix_.size() - 1;
    for (std::size_t index = first; index < symbols_.size(); ++index) {
        // A forest of k trees can have m nodes exactly if its m - k edges are a sum of arities.
        const std::size_t slots = openSlots_ - 1 + symbols_[index].arity;
        if (slots > nodesLeft)
            return false;
        if (slots == 0 ? nodesLeft == 0 : isSumOfArities_[nodesLeft - slots]) {
            prefix_.push_back(index);
            openSlots_ = slots;
            return true;
        }
    }
    return false;
}

void TreeEnumerator::complete()
{
    while (prefix_.size() < size_)
        extend(0);
}

Tree TreeEnumerator::tree() const
{
    struct Open {
        const Symbol* symbol;
        std::size_t firstChild;
    };
    Tree tree;
    std::vector<Open> path;
    std::vector<NodeId> built;
    for (const std::size_t index : prefix_) {
        path.push_back({&symbols_[index], built.size()});
        while (!path.empty() && built.size() - path.back().firstChild == path.back().symbol->arity) {
            const NodeId node = tree.add(path.back().symbol->name, std::span(built).subspan(path.back().firstChild));
            built.resize(path.back().firstChild);
            built.push_back(node);
            path.pop_back();
        }
    }
    return tree;
}

std::size_t sizeWithAtMost(std::size_t mostTrees, std::size_t mostNodes, const Alphabet& alphabet, Budget& budget)
{
    TreeEnumerator trees(alphabet);
    std::size_t wholeSize = 1;
    std::size_t currentSize = 1;
    for (std::size_t count = 0; trees.advance(budget, mostNodes); ++count) {
        if (trees.size() > currentSize)
            wholeSize = std::exchange(currentSize, trees.size());
        if (count == mostTrees)
            return wholeSize;
    }
    return currentSize;
}

Alphabet unionOf(const Alphabet& first, const Alphabet& second)
{
    Alphabet both = first;
    for (const SymbolId symbol : second.ids())
        both.intern(second[symbol].name, second[symbol].arity);
    return both;
}

Alphabet intersectionOf(const Alphabet& first, const Alphabet& second)
{
    Alphabet common;
    for (const SymbolId symbol : first.ids()) {
        if (second.find(first[symbol].name, first[symbol].arity))
            common.intern(first[symbol].name, first[symbol].arity);
    }
    return common;
}

} // namespace espalier::teaching
