#include "engine/finite/language/exchange.h"

#include "engine/finite/language/tree_steps.h"
#include "engine/finite/run_steps.h"
#include "engine/trees/context.h"

#include <map>

namespace espalier {
namespace {

/// An accepted tree with the symbols that `model` has on the way to `position`, and there. None if it is too large.
std::optional<Tree> acceptedAlong(const RuleIndex& index, const StateTrees& trees, const Tree& model,
                                  const Position& position, Budget& budget)
{
    const FiniteAutomaton& automaton = index.automaton();
    // For each depth, the states that runs can have there, each with a rule above that leads to it.
    std::vector<std::map<StateId, RuleId>> levels(1);
    for (const StateId root : automaton.rootStates())
        levels[0][root] = {};
    RuleId lowest;
    NodeId node = model.root();
    for (std::size_t depth = 0; depth <= position.size(); ++depth) {
        const auto rules = index.reading(automaton.alphabet().find(model.name(node), model.children(node).size()));
        budget.spend(rules.size());
        levels.emplace_back();
        for (const RuleId id : rules) {
            const Rule rule = automaton.rule(id);
            if (!levels[depth].contains(rule.parent) || trees.sizeWith(rule) == 0)
                continue;
            if (depth < position.size())
                levels[depth + 1].try_emplace(rule.children[position[depth]], id);
            else if (!lowest || trees.sizeWith(rule) < trees.sizeWith(automaton.rule(lowest)))
                lowest = id;
        }
        if (depth < position.size())
            node = model.children(node)[position[depth]];
    }

    Tree tree;
    IdVector<StateId, NodeId> added;
    NodeId below;
    RuleId id = lowest;
    for (std::size_t depth = position.size() + 1; depth-- > 0;) {
        const Rule rule = automaton.rule(id);
        std::vector<NodeId> children;
        for (const StateId child : rule.children)
            children.push_back(below && children.size() == position[depth] ? below : trees.addTo(tree, child, added));
        below = tree.add(automaton.alphabet()[rule.symbol].name, children);
        id = levels[depth].at(rule.parent);
    }
    return unfoldedSize(tree) <= largestShownTree ? std::optional(unfold(tree)) : std::nullopt;
}

} // namespace

std::optional<Exchange> findExchange(const FiniteAutomaton& automaton, const StateTrees& trees, const Tree& rejected,
                                     Budget& budget)
{
    if (unfoldedSize(rejected) > largestShownTree)
        return std::nullopt;
    const RuleIndex index(automaton);
    const Tree goal = unfold(rejected);
    const Ancestry ancestry(goal);
    std::optional<Tree> host = acceptedAlong(index, trees, goal, {}, budget);
    for (const NodeId node : visitingOrder(goal, Direction::TopDown)) {
        if (!host || host->nodeCount() > largestShownTree)
            break;
        const Position position = ancestry.position(node);
        const NodeId own = nodeAt(*host, position);
        if (host->alphabet()[host->symbol(own)] == goal.alphabet()[goal.symbol(node)])
            continue;
        std::optional<Tree> donor = acceptedAlong(index, trees, goal, position, budget);
        if (!donor)
            break;
        Tree mixed = replaceSubtree(*host, own, subtree(*donor, nodeAt(*donor, position)));
        if (!Labelling(index, mixed, budget).acceptingState())
            return Exchange{std::move(*host), std::move(*donor), std::move(mixed), position};
        host = std::move(mixed);
    }
    return std::nullopt;
}

} // namespace espalier
