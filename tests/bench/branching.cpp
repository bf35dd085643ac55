// The gallery's stack and branching automata: emptiness, and membership of large trees.

#include "tests/reference/branching.h"

#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/bench/measure.h"
#include "views/panels/gallery.h"

namespace espalier::bench {
namespace {

using reference::Soundness;

constexpr int repeatCount = 5;
constexpr double target = 1000;

DocumentEntry galleryAutomaton(const QString& title)
{
    for (const Example& example : allExamples()) {
        if (example.title == title)
            return readDocument(example.text).entries.at(0);
    }
    throw std::runtime_error("the gallery has no example " + title.toStdString());
}

/// `tree` is null for emptiness.
double timeOf(const DocumentEntry& entry, const Tree* tree, Verdict expected)
{
    std::vector<double> times;
    for (int repeat = 0; repeat < repeatCount; ++repeat) {
        Budget budget;
        times.push_back(millisecondsOf([&] {
            const Operation& operation = *findOperation(*entry.object, tree ? "run" : "emptiness");
            if (perform(operation, {entry, budget, nullptr, tree}).verdict != expected)
                throw std::runtime_error("a wrong verdict for " + entry.name);
        }));
    }
    return quantile(times);
}

using TreeMaker = std::function<std::vector<std::pair<Tree, Verdict>>(std::size_t nodeCount)>;

/// Reports the slowest of the trees of each size.
void measureExample(const QString& title, const TreeMaker& makeTrees)
{
    const DocumentEntry entry = galleryAutomaton(title);
    report(title + ": emptiness", timeOf(entry, nullptr, Verdict::No), "ms", target);
    for (const std::size_t nodeCount : {1'000U, 10'000U}) {
        double slowest = 0;
        for (const auto& [tree, expected] : makeTrees(nodeCount))
            slowest = std::max(slowest, timeOf(entry, &tree, expected));
        report(title + ": membership, " + QString::number(nodeCount) + " nodes", slowest, "ms",
               target * static_cast<double>(nodeCount) / 1000);
    }
}

void measureBranching()
{
    std::mt19937 random(1);
    const auto brackets = [&](const std::string& first, const std::string& second) -> TreeMaker {
        return [&random, first, second](std::size_t nodeCount) {
            std::vector<std::pair<Tree, Verdict>> trees;
            for (const bool isDeep : {false, true}) {
                trees.emplace_back(reference::bracketTree(random, nodeCount, isDeep, first, second, Soundness::Sound),
                                   Verdict::Yes);
                trees.emplace_back(reference::bracketTree(random, nodeCount, isDeep, first, second, Soundness::Spoilt),
                                   Verdict::No);
            }
            return trees;
        };
    };
    measureExample("Matched brackets", brackets("]", "]"));
    measureExample("Brackets that are counted", brackets("]₁", "]₂"));
    measureExample("Exactly one branch agrees", [&](std::size_t nodeCount) {
        return std::vector{std::pair(reference::figureFourTree(random, nodeCount, Soundness::Sound), Verdict::Yes),
                           std::pair(reference::figureFourTree(random, nodeCount, Soundness::Spoilt), Verdict::No)};
    });
    measureExample("A counter program", [&](std::size_t nodeCount) {
        Alphabet alphabet;
        alphabet.intern("fork", 2);
        return std::vector{std::pair(reference::randomBinaryTree(random, alphabet, nodeCount / 2), Verdict::Yes)};
    });
    measureExample("Pops in order", [&](std::size_t nodeCount) {
        return std::vector{std::pair(reference::orderedBracketTree(random, nodeCount, Soundness::Sound), Verdict::Yes),
                           std::pair(reference::orderedBracketTree(random, nodeCount, Soundness::Spoilt), Verdict::No)};
    });
}

const Suite suite("branching", measureBranching);

} // namespace
} // namespace espalier::bench
