#include "tests/reference/branching.h"
#include "tests/reference/finite.h"

#include <array>
#include <cmath>

namespace espalier::reference {
namespace {

NodeId addFork(Tree& tree, const std::string& name, NodeId left, NodeId right)
{
    return tree.add(name, std::array{left, right});
}

/// Joins the subtrees in a random shape, with `name()` at each fork.
template <class Name>
NodeId joinAtRandom(std::mt19937& random, Tree& tree, std::vector<NodeId> subtrees, const Name& name)
{
    while (subtrees.size() > 1) {
        const std::size_t left = below(random, subtrees.size() - 1);
        subtrees[left] = addFork(tree, name(), subtrees[left], subtrees[left + 1]);
        subtrees.erase(subtrees.begin() + static_cast<std::ptrdiff_t>(left) + 1);
    }
    return subtrees[0];
}

/// Grows a tree from the top. For each open bracket, a branch knows how many of the two closings are its own.
class BracketGrower {
public:
    BracketGrower(std::mt19937& random, bool isDeep, std::string twice, std::string otherwise, Soundness soundness)
        : random_(random), isDeep_(isDeep), twice_(std::move(twice)), otherwise_(std::move(otherwise)),
          isToSpoil_(soundness == Soundness::Spoilt)
    {
    }

    /// A tree that closes all its brackets. Every branch closes every open bracket, so nesting doubles the
    /// size, and a deep tree is one of brackets that follow each other.
    Tree grow(std::size_t nodeCount)
    {
        std::vector<NodeId> finished;
        while (tree_.nodeCount() < nodeCount || finished.size() > 1) {
            const bool isFull = tree_.nodeCount() >= nodeCount;
            supply_.clear();
            const std::size_t wanted = isDeep_ ? 1 : isFull ? 8 : below(random_, 3);
            for (; supply_.size() < wanted && !finished.empty(); finished.pop_back())
                supply_.push_back(finished.back());
            const NodeId made = open({}, isFull ? 0 : 1);
            finished.insert(finished.end(), supply_.begin(), supply_.end());
            finished.insert(finished.begin() + static_cast<std::ptrdiff_t>(below(random_, finished.size() + 1)), made);
        }
        return unfold(tree_);
    }

private:
    using Debts = std::vector<bool>;

    /// The two sides of a bracket each owe it one of its two closings.
    NodeId open(const Debts& debts, int nesting)
    {
        auto [left, right] = shareOut(debts);
        left.push_back(true);
        right.push_back(true);
        const NodeId first = branch(left, nesting);
        return addFork(tree_, "[", first, branch(right, nesting));
    }

    NodeId branch(Debts debts, int nesting)
    {
        if (debts.empty() && supply_.empty())
            return tree_.add("⊥");
        if (debts.empty()) {
            const NodeId below = supply_.back();
            supply_.pop_back();
            return below;
        }
        if (nesting > 0 && below(random_, 2) == 0)
            return open(debts, nesting - 1);
        if (std::exchange(isToSpoil_, false))
            return twice_ == otherwise_ ? tree_.add("⊥") : close(debts.back() ? otherwise_ : twice_, debts);
        return close(debts.back() ? twice_ : otherwise_, debts);
    }

    NodeId close(const std::string& name, Debts debts)
    {
        debts.pop_back();
        const auto [left, right] = shareOut(debts);
        const NodeId first = branch(left, 0);
        return addFork(tree_, name, first, branch(right, 0));
    }

    std::pair<Debts, Debts> shareOut(const Debts& debts)
    {
        std::pair<Debts, Debts> shares;
        for (const bool isOwed : debts) {
            const bool goesLeft = below(random_, 2) == 0;
            shares.first.push_back(isOwed && goesLeft);
            shares.second.push_back(isOwed && !goesLeft);
        }
        return shares;
    }

    std::mt19937& random_;
    bool isDeep_;
    std::string twice_;
    std::string otherwise_;
    bool isToSpoil_;
    Tree tree_;
    /// Finished subtrees, to hang where all brackets are closed.
    std::vector<NodeId> supply_;
};

} // namespace

Tree randomBinaryTree(std::mt19937& random, const Alphabet& alphabet, std::size_t forkCount)
{
    std::vector<std::string> names;
    for (const SymbolId symbol : alphabet.ids()) {
        if (alphabet[symbol].arity == 2)
            names.push_back(alphabet[symbol].name);
    }
    Tree tree;
    std::vector<NodeId> leaves;
    while (leaves.size() <= forkCount)
        leaves.push_back(tree.add("⊥"));
    joinAtRandom(random, tree, leaves, [&] { return names[below(random, names.size())]; });
    return unfold(tree);
}

Tree bracketTree(std::mt19937& random, std::size_t nodeCount, bool isDeep, const std::string& twice,
                 const std::string& otherwise, Soundness soundness)
{
    return BracketGrower(random, isDeep, twice, otherwise, soundness).grow(nodeCount);
}

Tree orderedBracketTree(std::mt19937& random, std::size_t nodeCount, Soundness soundness)
{
    Tree tree;
    const NodeId leaf = tree.add("⊥");
    std::vector<NodeId> subtrees(3 * (nodeCount / 6 + 1) + 1, leaf);
    for (bool isSpoilt = soundness == Soundness::Spoilt; subtrees.size() > 1; isSpoilt = false) {
        const auto four = subtrees.begin() + static_cast<std::ptrdiff_t>(below(random, subtrees.size() - 3));
        const NodeId left = addFork(tree, isSpoilt ? "]₂" : "]₁", four[0], four[1]);
        four[0] = addFork(tree, "[", left, addFork(tree, "]₂", four[2], four[3]));
        subtrees.erase(four + 1, four + 4);
    }
    return unfold(tree);
}

Tree figureFourTree(std::mt19937& random, std::size_t nodeCount, Soundness soundness)
{
    const auto length = static_cast<std::size_t>(std::lround(std::sqrt(static_cast<double>(nodeCount) / 2)));
    Tree tree;
    std::vector<NodeId> branches;
    while (branches.size() < length)
        branches.push_back(tree.add("⊥"));
    const auto letter = [](bool isOne) { return isOne ? "1" : "0"; };
    std::vector<bool> trunk;
    for (std::size_t place = 0; place < length; ++place) {
        trunk.push_back(below(random, 2) == 0);
        const std::size_t agreeing = soundness == Soundness::Spoilt && place == 0 ? length : below(random, length);
        for (std::size_t index = 0; index < length; ++index)
            branches[index] =
                addFork(tree, letter(trunk.back() == (index == agreeing)), branches[index], tree.add("⊥"));
    }
    NodeId top = joinAtRandom(random, tree, branches, [] { return "$"; });
    for (; !trunk.empty(); trunk.pop_back())
        top = addFork(tree, letter(trunk.back()), top, tree.add("⊥"));
    return unfold(tree);
}

} // namespace espalier::reference
