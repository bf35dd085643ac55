#pragma once

#include "engine/teaching/tree_enumerator.h"
#include "engine/teaching/tree_variations.h"

#include <functional>
#include <optional>

namespace espalier::teaching {

/// Looks for a tree with some property, in three ways that can take turns, and keeps track of how far it got.
/// Once it has found one, only `shrink` tries more. A method that throws BudgetExceeded can be called again.
class TreeSearch {
public:
    /// `Close` says that trees like this one are worth trying.
    enum class Fit : std::uint8_t { Far, Close, Wanted };
    using Test = std::function<Fit(const Tree&, Budget&)>;

    /// Only trees over `alphabet` can be wanted.
    TreeSearch(const Alphabet& alphabet, Test test);

    /// Goes on through all trees by size, for at most `count` more of them.
    void enumerate(std::size_t count, Budget& budget, std::size_t mostNodes = SIZE_MAX);
    void tryTree(const Tree& tree, Budget& budget);
    /// Tries variations of the trees that were close.
    void vary(std::size_t count, Budget& budget);
    /// Goes on enumerating, for at most `count` trees, to replace the tree found by a smallest one.
    void shrink(std::size_t count, Budget& budget);

    const std::optional<Tree>& found() const { return found_; }
    /// Whether every tree over the alphabet has been tried in vain.
    bool isExhausted() const { return !found_ && trees_.isExhausted(); }
    /// No tree with this many nodes, or fewer, is wanted.
    std::size_t clearedSize() const { return clearedSize_; }
    /// Whether no wanted tree has fewer nodes than the one found.
    bool isSmallest() const;
    std::uint64_t triedCount() const { return triedCount_; }

    /// All the trees of one size.
    struct Layer {
        std::size_t size = 0;
        std::uint64_t count = 0;
    };
    const std::vector<Layer>& cleared() const { return cleared_; }

private:
    void judge(const Tree& tree, Budget& budget);
    void closeLayer();

    Test test_;
    TreeEnumerator trees_;
    TreeVariations variations_;
    /// The enumerator's tree, until it has been judged.
    std::optional<Tree> pending_;
    Layer layer_;
    std::vector<Layer> cleared_;
    std::size_t clearedSize_ = 0;
    std::optional<Tree> found_;
    std::uint64_t triedCount_ = 0;
};

} // namespace espalier::teaching
