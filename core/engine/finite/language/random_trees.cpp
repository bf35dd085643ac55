#include "engine/finite/language/random_trees.h"

#include "engine/base/saturating.h"
#include "engine/finite/constructions/construction.h"
#include "engine/finite/explicit_rules.h"
#include "engine/finite/language/state_trees.h"
#include "engine/finite/language/tree_steps.h"
#include "engine/finite/left_sides.h"
#include "engine/trace/counts.h"

#include <random>
#include <unordered_set>

namespace espalier {
namespace {

constexpr std::size_t mostRepeatsInARow = 200;

class Grower {
public:
    Grower(const FiniteAutomaton& automaton, std::uint64_t seed, Budget& budget)
        : automaton_(automaton), budget_(budget), trees_(automaton, budget), rules_(rulesByParent(automaton)),
          random_(seed)
    {
        for (const StateId root : automaton.rootStates()) {
            if (trees_.has(root))
                rootRules_.insert(rootRules_.end(), rules_[root].begin(), rules_[root].end());
        }
    }

    bool hasTrees() const { return !rootRules_.empty(); }

    Tree grow()
    {
        Tree tree;
        IdVector<StateId, NodeId> smallest;
        std::vector<NodeId> built;
        std::size_t drawCount = 1;
        std::vector<Frame> path{draw(rootRules_, trees_.size(trees_.bestRoot()), random_() % (mostSpareNodes + 1))};
        while (!path.empty()) {
            Frame& frame = path.back();
            const std::size_t arity = frame.rule.children.size();
            if (frame.nextChild == arity) {
                const NodeId node =
                    tree.add(automaton_.alphabet()[frame.rule.symbol].name, std::span(built).last(arity));
                built.resize(built.size() - arity);
                built.push_back(node);
                path.pop_back();
                continue;
            }
            const StateId child = frame.rule.children[frame.nextChild];
            const std::uint64_t spare = frame.spares[frame.nextChild++];
            // Even the smallest trees can be exponentially large; the rest of such a tree is shared.
            if (++drawCount > largestShownTree)
                built.push_back(trees_.addTo(tree, child, smallest));
            else
                path.push_back(draw(rules_[child], trees_.size(child), spare));
        }
        return tree;
    }

private:
    struct Frame {
        Rule rule;
        /// For each child, how many nodes it may have beyond its smallest tree.
        std::vector<std::uint64_t> spares;
        std::size_t nextChild = 0;
    };

    /// Draws a rule that allows a tree of at most `least + spare` nodes. The more is spare, the less likely a leaf.
    Frame draw(std::span<const RuleId> rules, std::uint64_t least, std::uint64_t spare)
    {
        budget_.spend(rules.size());
        RuleId chosen;
        std::uint64_t totalWeight = 0;
        for (const RuleId id : rules) {
            const Rule rule = automaton_.rule(id);
            if (const std::uint64_t size = trees_.sizeWith(rule); size == 0 || size - least > spare)
                continue;
            const std::uint64_t weight = rule.children.empty() ? 1 : 1 + spare;
            totalWeight += weight;
            if (random_() % totalWeight < weight)
                chosen = id;
        }
        const Rule rule = automaton_.rule(chosen);
        Frame frame{rule, std::vector<std::uint64_t>(rule.children.size())};
        spare -= trees_.sizeWith(rule) - least;
        while (spare > 0 && !frame.spares.empty()) {
            const std::uint64_t share = 1 + random_() % spare;
            frame.spares[random_() % frame.spares.size()] += share;
            spare -= share;
        }
        return frame;
    }

    const FiniteAutomaton& automaton_;
    Budget& budget_;
    StateTrees trees_;
    Buckets<StateId, RuleId> rules_;
    std::vector<RuleId> rootRules_;
    std::mt19937_64 random_;
};

/// Equal trees have the same fingerprint, however they share subtrees.
std::uint64_t fingerprint(const Tree& tree)
{
    IdVector<NodeId, std::uint64_t> hashes;
    for (const NodeId node : tree.nodes()) {
        std::uint64_t hash = hashText(tree.name(node));
        for (const NodeId child : tree.children(node))
            hash = mixHash(mixHash(hash, 1), hashes[child]);
        hashes.push_back(hash);
    }
    return hashes.back();
}

} // namespace

std::vector<Tree> randomTrees(const FiniteAutomaton& automaton, std::size_t count, std::uint64_t seed, Budget& budget,
                              Observer* observer)
{
    const ExplicitRules plain(automaton, ExplicitRules::Silent::Remove, budget);
    Grower grower(*plain, seed, budget);
    std::vector<Tree> trees;
    std::unordered_set<std::uint64_t> seen;
    for (std::size_t repeats = 0; grower.hasTrees() && trees.size() < count && repeats < mostRepeatsInARow; ++repeats) {
        if (Tree tree = grower.grow(); seen.insert(fingerprint(tree)).second) {
            trees.push_back(std::move(tree));
            repeats = 0;
        }
    }
    if (!observer)
        return trees;

    observer->begin(say("Each tree is grown from the root, by rules drawn at random."),
                    {i18n("tree"), i18n("nodes"), {i18n("nodes")}, 1});
    const RuleIndex index(automaton);
    for (std::size_t number = 0; number < trees.size() && observer->wantsSteps(); ++number) {
        Step step = stepShowing(index, trees[number], budget);
        const std::uint64_t size = unfoldedSize(trees[number]);
        step.caption << say(
            size == saturated ? (step.tree ? "Tree %1 has at least %2." : "Tree %1 has at least %2, too many to show.")
            : step.tree       ? "Tree %1 has %2."
                              : "Tree %1 has %2, too many to show.",
            number + 1, counted::nodes(size));
        step.counters = {static_cast<double>(size)};
        observer->step(std::move(step));
    }
    observer->conclude({drawnPhrase(trees.size(), count)});
    return trees;
}

Sentence drawnPhrase(std::size_t drawn, std::size_t wanted)
{
    if (drawn == 0 && wanted > 0)
        return say("No tree is accepted.");
    return say(drawn < wanted
                   ? plural(drawn, "The draws found only %n accepted tree.", "The draws found only %n accepted trees.")
                   : plural(drawn, "The draws found %n accepted tree.", "The draws found %n accepted trees."));
}

} // namespace espalier
