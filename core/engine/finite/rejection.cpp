#include "engine/finite/rejection.h"

#include "engine/finite/phrases.h"

#include <algorithm>

namespace espalier {
namespace {

using Cause = Rejection::Cause;

Rejection foreignSymbol(const Tree& tree, const Ancestry& ancestry, NodeId node)
{
    Sentence why;
    if (tree.isHole(node))
        why << say("there is an empty slot at %1", ancestry.describe(node));
    else
        why << say("the symbol %1/%2 at %3 is not in the alphabet", Name{tree.name(node)}, tree.children(node).size(),
                   ancestry.describe(node));
    return {Cause::ForeignSymbol, node, why};
}

/// "f(p, {q, r})": the node's symbol over the states that accept its children.
Sentence patternAt(const Labelling& labelling, NodeId node)
{
    constexpr std::size_t mostChildrenNamed = 8;
    Sentence pattern;
    pattern << Name{labelling.tree().name(node)};
    const std::vector<StateSet> below = labelling.statesBelow(node);
    if (!below.empty()) {
        const auto describe = [&](StateSet states) { return setPhrase(labelling.automaton(), states); };
        pattern << "(" << Sentence().list(below, mostChildrenNamed, describe) << ")";
    }
    return pattern;
}

Rejection explainBottomUp(const Labelling& labelling, const Ancestry& ancestry)
{
    const Tree& tree = labelling.tree();
    for (const NodeId node : tree.nodes()) {
        if (!labelling.statesAt(node).empty())
            continue;
        if (!labelling.symbolAt(node))
            return foreignSymbol(tree, ancestry, node);
        return {Cause::NoRule, node,
                say("every run dies at %1, as there is no rule %2 → …", ancestry.describe(node),
                    patternAt(labelling, node))};
    }
    const StateSet states = labelling.statesAt(tree.root());
    return {Cause::NoRootState, tree.root(),
            say(plural(states.size(), "the root gets %1, which is not final",
                       "the root gets %1, and none of them is final"),
                setPhrase(labelling.automaton(), states))};
}

/// The first child at which all the states sent down fail, or the number of children.
std::size_t hopelessChild(const Labelling& labelling, NodeId node, const Descent& descent)
{
    const auto children = labelling.tree().children(node);
    for (std::size_t number = 0; number < children.size(); ++number) {
        const auto accepts = [&](StateId state) { return contains(labelling.statesAt(children[number]), state); };
        if (std::ranges::none_of(descent.children[number], accepts))
            return number;
    }
    return children.size();
}

Rejection explainTopDown(const Labelling& labelling, const Ancestry& ancestry, Budget& budget)
{
    const FiniteAutomaton& automaton = labelling.automaton();
    const Tree& tree = labelling.tree();
    NodeId node = tree.root();
    std::vector<StateId> states = automaton.rootStates();
    if (states.empty())
        return {Cause::NoRootState, node, say("there is no initial state")};

    // Invariant: every run has one of `states` at `node`, and none of them accepts its subtree.
    for (;;) {
        if (!labelling.symbolAt(node))
            return foreignSymbol(tree, ancestry, node);
        labelling.index().close(states, RuleIndex::Towards::Children);
        Descent descent = descend(labelling, node, states);
        budget.spend(1 + labelling.index().reading(labelling.symbolAt(node)).size());
        const std::size_t child = hopelessChild(labelling, node, descent);
        if (!descent.rules.empty() && child < descent.children.size()) {
            states = std::move(descent.children[child]);
            node = tree.children(node)[child];
            continue;
        }
        if (descent.rules.empty())
            return {Cause::NoRule, node,
                    say(tree.children(node).empty() ? "every run dies at %1, as there is no rule %2 → %3"
                                                    : "every run dies at %1, as there is no rule %2 → %3(…)",
                        ancestry.describe(node), setPhrase(automaton, states), Name{tree.name(node)})};
        return {Cause::NoRuleFits, node,
                say("each rule at %1 fails at some child; there is no rule %2 → %3", ancestry.describe(node),
                    setPhrase(automaton, states), patternAt(labelling, node))};
    }
}

} // namespace

Rejection explainRejection(const Labelling& labelling, const Ancestry& ancestry, Budget& budget)
{
    return labelling.automaton().isTopDown() ? explainTopDown(labelling, ancestry, budget)
                                             : explainBottomUp(labelling, ancestry);
}

Descent descend(const Labelling& labelling, NodeId node, StateSet states)
{
    Descent descent;
    descent.children.resize(labelling.tree().children(node).size());
    for (const RuleId id : labelling.index().reading(labelling.symbolAt(node))) {
        const Rule rule = labelling.automaton().rule(id);
        if (!contains(states, rule.parent))
            continue;
        descent.rules.push_back(id);
        for (std::size_t number = 0; number < rule.children.size(); ++number)
            descent.children[number].push_back(rule.children[number]);
    }
    for (std::vector<StateId>& sent : descent.children) {
        std::ranges::sort(sent);
        sent.erase(std::unique(sent.begin(), sent.end()), sent.end());
    }
    return descent;
}

} // namespace espalier
