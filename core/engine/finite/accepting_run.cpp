#include "engine/finite/accepting_run.h"

#include "engine/finite/all_states_run.h"
#include "engine/finite/tuples.h"

#include <algorithm>

namespace espalier {
namespace {

/// The moves at `node` from `state` down to its children: silent ones, then one that reads the symbol.
std::vector<Move> movesDown(const Labelling& labelling, NodeId node, StateId state)
{
    const FiniteAutomaton& automaton = labelling.automaton();
    const Labelling::Firing firing = labelling.firingAt(node);
    std::vector<StateId> states = labelling.parentsOf(firing);
    std::vector<RuleId> silent;
    labelling.index().close(states, RuleIndex::Towards::Parents, &silent);

    std::vector<Move> moves;
    std::reverse(silent.begin(), silent.end());
    for (const RuleId rule : silent) {
        if (automaton.rule(rule).parent == state) {
            moves.push_back(moveBy(automaton, rule, node));
            state = automaton.rule(rule).children[0];
        }
    }
    const auto reading =
        std::ranges::find_if(firing.rules, [&](RuleId rule) { return automaton.rule(rule).parent == state; });
    const SymbolId symbol = labelling.symbolAt(node);
    if (reading != firing.rules.end())
        moves.push_back(moveBy(automaton, *reading, node));
    else
        moves.push_back(
            {node, {}, symbol, firstUncoveredTuple(labelling.index(), symbol, labelling.statesBelow(node)), state});
    return moves;
}

} // namespace

std::vector<Move> acceptingRun(const Labelling& labelling, Budget& budget)
{
    std::vector<Move> run;
    if (!labelling.acceptingState())
        return run;
    const Tree& tree = labelling.tree();
    const bool isTopDown = labelling.automaton().isTopDown();
    IdVector<NodeId, StateId> stateAt(tree.nodeCount());
    stateAt[tree.root()] = labelling.acceptingState();

    // Moves are chosen from the root down, so a bottom-up run is built backwards.
    std::vector<NodeId> order = visitingOrder(tree, labelling.automaton().direction());
    if (!isTopDown)
        std::reverse(order.begin(), order.end());
    for (const NodeId node : order) {
        for (Move& move : movesDown(labelling, node, stateAt[node]))
            run.push_back(std::move(move));
        budget.spend(labelling.statesAt(node).size());
        for (std::size_t number = 0; number < tree.children(node).size(); ++number)
            stateAt[tree.children(node)[number]] = run.back().children[number];
    }
    if (!isTopDown)
        std::reverse(run.begin(), run.end());
    return run;
}

void traceAcceptingRun(const Labelling& labelling, Budget& budget, Observer& observer)
{
    const StateId rootState = labelling.acceptingState();
    if (!rootState) {
        traceAllStatesRun(labelling, budget, observer);
        return;
    }
    const Ancestry ancestry(labelling.tree());
    observer.begin(say("One accepting run, a rule at a time."), {});
    if (labelling.automaton().isTopDown())
        observer.step(startStep(labelling, std::span(&rootState, 1)));
    for (const Move& move : acceptingRun(labelling, budget)) {
        if (!observer.wantsSteps())
            break;
        observer.step(moveStep(labelling, ancestry, move));
    }
    observer.conclude(acceptanceStep(labelling, rootState));
}

} // namespace espalier
