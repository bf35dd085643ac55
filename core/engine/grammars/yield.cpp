#include "engine/grammars/yield.h"

#include "engine/grammars/grammar.h"
#include "engine/trees/position.h"

#include <optional>

namespace espalier {
namespace {

using Letters = std::span<const std::string_view>;

/// The last `most` letters.
Sentence wordPhrase(Letters letters, std::size_t most)
{
    if (letters.empty())
        return Sentence() << Name{emptyWord};
    Sentence word(letters.size() > most ? "…" : "");
    for (const std::string_view letter : letters.last(std::min(most, letters.size())))
        word << (word.isEmpty() ? "" : " ") << Name{letter};
    return word;
}

constexpr std::size_t mostLettersInCaption = 30;

Step leafStep(const Ancestry& ancestry, NodeId leaf, std::string_view letter, Letters letters)
{
    Step step;
    step.produced.push_back({leaf, {}});
    step.caption << "The leaf at " << ancestry.describe(leaf) << " adds ";
    if (letter == emptyWord)
        step.caption << "nothing";
    else
        step.caption << Name{letter};
    step.caption << ", which makes " << wordPhrase(letters, mostLettersInCaption) << ".";
    return step;
}

} // namespace

Sentence yieldOf(const Tree& tree, Budget& budget, Observer* observer)
{
    if (unfoldedSize(tree) > largestYieldedTree)
        throw BudgetExceeded("the tree has more than " + std::to_string(largestYieldedTree) + " nodes");
    std::optional<Ancestry> ancestry;
    if (observer) {
        ancestry.emplace(tree);
        observer->begin(Sentence("The yield is the word that the leaves spell from left to right."), {});
    }
    std::vector<std::string_view> letters;
    for (std::vector<NodeId> pending{tree.root()}; !pending.empty();) {
        budget.spend();
        const NodeId node = pending.back();
        pending.pop_back();
        const std::span<const NodeId> children = tree.children(node);
        pending.insert(pending.end(), children.rbegin(), children.rend());
        if (!children.empty())
            continue;
        const std::string_view letter = tree.isHole(node) ? std::string_view("?") : tree.name(node);
        if (letter != emptyWord)
            letters.push_back(letter);
        if (isWatching(observer))
            observer->step(leafStep(*ancestry, node, letter, letters));
    }
    if (observer)
        observer->conclude({.caption = Sentence("The yield is ") << wordPhrase(letters, mostLettersInCaption) << "."});
    return wordPhrase(letters, SIZE_MAX);
}

} // namespace espalier
