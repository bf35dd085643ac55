#pragma once

#include "engine/base/budget.h"
#include "engine/trees/tree.h"

namespace espalier::teaching {

/// Goes through all trees over an alphabet, each once, those with fewer nodes first. It keeps only the current
/// tree, as its symbols in pre-order, and never tries a prefix that cannot be completed.
class TreeEnumerator {
public:
    explicit TreeEnumerator(const Alphabet& alphabet);

    /// Moves to the next tree, at first to the first one. False if there is none with at most `mostNodes`.
    /// If it throws, no tree has been skipped.
    bool advance(Budget& budget, std::size_t mostNodes = SIZE_MAX);
    Tree tree() const;
    /// The number of nodes of the current tree.
    std::size_t size() const { return prefix_.size(); }
    /// Whether `advance` has failed because there are no more trees of any size.
    bool isExhausted() const { return isExhausted_; }

private:
    /// Appends the first symbol from `first` on after which a tree of `size_` nodes can be completed.
    bool extend(std::size_t first);
    void complete();
    bool advanceWithinSize();

    /// Ordered by arity.
    std::vector<Symbol> symbols_;
    std::vector<std::size_t> prefix_;
    /// The subtrees that the prefix still lacks.
    std::size_t openSlots_ = 1;
    std::size_t size_ = 0;
    /// For each number below `size_`, whether it is a sum of arities.
    std::vector<bool> isSumOfArities_;
    bool isExhausted_ = false;
};

/// The largest size up to `mostNodes` such that at most `mostTrees` trees have that size or less; at least 1.
std::size_t sizeWithAtMost(std::size_t mostTrees, std::size_t mostNodes, const Alphabet& alphabet, Budget& budget);

Alphabet unionOf(const Alphabet& first, const Alphabet& second);
Alphabet intersectionOf(const Alphabet& first, const Alphabet& second);

} // namespace espalier::teaching
