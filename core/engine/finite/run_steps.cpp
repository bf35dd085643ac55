#include "engine/finite/run_steps.h"

#include "engine/finite/phrases.h"
#include "engine/finite/rejection.h"

#include <algorithm>

namespace espalier {

Move moveBy(const FiniteAutomaton& automaton, RuleId rule, NodeId node)
{
    const Rule applied = automaton.rule(rule);
    return {node, rule, applied.symbol, {applied.children.begin(), applied.children.end()}, applied.parent};
}

Sentence movePhrase(const FiniteAutomaton& automaton, const Move& move)
{
    return move.id ? rulePhrase(automaton, move.rule()) : say("%1 (otherwise)", rulePhrase(automaton, move.rule()));
}

Step moveStep(const Labelling& labelling, const Ancestry& ancestry, const Move& move)
{
    Step step;
    step.caption << say("%1 fires at %2.", movePhrase(labelling.automaton(), move), ancestry.describe(move.node));
    if (move.id)
        step.rules.push_back(move.id);
    for (std::size_t number = 0; number < move.children.size(); ++number) {
        const NodeId node = move.symbol ? labelling.tree().children(move.node)[number] : move.node;
        step.used.push_back({node, move.children[number]});
    }
    step.produced.push_back({move.node, move.parent});
    if (labelling.automaton().isTopDown())
        step.used.swap(step.produced);
    return step;
}

Step startStep(const Labelling& labelling, StateSet states)
{
    Step step;
    step.caption << say("The root starts in %1.", setPhrase(labelling.automaton(), states));
    appendFacts(step.produced, labelling.tree().root(), states);
    return step;
}

Step acceptanceStep(const Labelling& labelling, StateId state)
{
    const Name name = statePhrase(labelling.automaton(), state);
    Step step;
    if (labelling.automaton().isTopDown())
        step.caption << say("Accepted: a run from %1 reads every leaf.", name);
    else
        step.caption << say("Accepted: the root gets the final state %1.", name);
    step.used.push_back({labelling.tree().root(), state});
    return step;
}

Step verdictStep(const Labelling& labelling, const Ancestry& ancestry, Budget& budget)
{
    if (const StateId state = labelling.acceptingState())
        return acceptanceStep(labelling, state);
    const Rejection rejection = explainRejection(labelling, ancestry, budget);
    Step step;
    step.caption << say("Rejected: %1", rejection.explanation);
    step.caption << (step.caption.phrases().back().text.ends_with("…") ? "" : ".");
    step.failed.push_back({rejection.node, {}});
    return step;
}

void appendFacts(std::vector<Fact>& facts, NodeId node, StateSet states)
{
    for (const StateId state : states)
        facts.push_back({node, state});
}

std::vector<NodeId> visitingOrder(const Tree& tree, Direction direction)
{
    std::vector<NodeId> order;
    std::vector<NodeId> pending{tree.root()};
    while (!pending.empty()) {
        order.push_back(pending.back());
        pending.pop_back();
        const auto children = tree.children(order.back());
        if (direction == Direction::TopDown)
            pending.insert(pending.end(), children.rbegin(), children.rend());
        else
            pending.insert(pending.end(), children.begin(), children.end());
    }
    if (direction == Direction::BottomUp)
        std::reverse(order.begin(), order.end());
    return order;
}

} // namespace espalier
