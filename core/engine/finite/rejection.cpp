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
        why << "there is an empty slot at " << ancestry.describe(node);
    else
        why << "the symbol " << Name{tree.name(node)} << "/" << tree.children(node).size() << " at "
            << ancestry.describe(node) << " is not in the alphabet";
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
                Sentence("every run dies at ")
                    << ancestry.describe(node) << ", as there is no rule " << patternAt(labelling, node) << " → …"};
    }
    const StateSet states = labelling.statesAt(tree.root());
    return {
        Cause::NoRootState, tree.root(),
        Sentence("the root gets ") << setPhrase(labelling.automaton(), states)
                                   << (states.size() == 1 ? ", which is not final" : ", and none of them is final")};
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
        return {Cause::NoRootState, node, Sentence("there is no initial state")};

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
                    Sentence("every run dies at ")
                        << ancestry.describe(node) << ", as there is no rule " << setPhrase(automaton, states) << " → "
                        << Name{tree.name(node)} << (tree.children(node).empty() ? "" : "(…)")};
        return {Cause::NoRuleFits, node,
                Sentence("each rule at ") << ancestry.describe(node) << " fails at some child; there is no rule "
                                          << setPhrase(automaton, states) << " → " << patternAt(labelling, node)};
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
