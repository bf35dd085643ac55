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
    const Sentence word = wordPhrase(letters, mostLettersInCaption);
    step.caption = letter == emptyWord
                       ? say("The leaf at %1 adds nothing, which makes %2.", ancestry.describe(leaf), word)
                       : say("The leaf at %1 adds %2, which makes %3.", ancestry.describe(leaf), Name{letter}, word);
    return step;
}

} // namespace

Sentence yieldOf(const Tree& tree, Budget& budget, Observer* observer)
{
    if (unfoldedSize(tree) > largestYieldedTree)
        throw BudgetExceeded(i18n("the tree has more than %1 nodes", largestYieldedTree));
    std::optional<Ancestry> ancestry;
    if (observer) {
        ancestry.emplace(tree);
        observer->begin(say("The yield is the word that the leaves spell from left to right."), {});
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
        observer->conclude({.caption = say("The yield is %1.", wordPhrase(letters, mostLettersInCaption))});
    return wordPhrase(letters, SIZE_MAX);
}

} // namespace espalier
