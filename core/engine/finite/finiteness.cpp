#include "engine/finite/finiteness.h"

#include "engine/base/saturating.h"
#include "engine/finite/emptiness.h"
#include "engine/finite/rule_index.h"

#include <algorithm>

namespace espalier {
namespace {

struct Arc {
    StateId child;
    bool readsSymbol = false;
};
/// From each state to the children it can have in a run on some tree.
using Graph = IdVector<StateId, std::vector<Arc>>;

bool isUsable(const Rule& rule, const InhabitedStates& inhabited)
{
    return std::ranges::all_of(rule.children, [&](StateId child) { return inhabited.contains(child); });
}

/// A state is a child of `otherwise` unless the rules cover every tuple of inhabited states that has it.
void addOtherwiseArcs(Graph& graph, const FiniteAutomaton& automaton, const InhabitedStates& inhabited, Budget& budget)
{
    const RuleIndex index(automaton);
    std::vector<StateId> states;
    for (const StateId state : automaton.states().ids()) {
        if (inhabited.contains(state))
            states.push_back(state);
    }
    IdVector<StateId, bool> isChild(graph.size(), false);
    for (const SymbolId symbol : automaton.alphabet().ids()) {
        const std::size_t arity = automaton.alphabet()[symbol].arity;
        if (arity == 0)
            continue;
        budget.spend(graph.size());
        IdVector<StateId, std::uint64_t> occurrences(graph.size(), 0);
        for (const RuleGroup group : index.groups(symbol)) {
            if (isUsable(automaton.rule(group[0]), inhabited)) {
                for (const StateId child : automaton.rule(group[0]).children)
                    ++occurrences[child];
            }
        }
        const std::uint64_t whenAllCovered = saturatingProduct(arity, saturatingPower(states.size(), arity - 1));
        for (const StateId state : states)
            isChild[state] = isChild[state] || occurrences[state] < whenAllCovered;
    }
    for (const StateId state : states) {
        if (isChild[state])
            graph[automaton.otherwise()].push_back({state, true});
    }
}

/// Tarjan's algorithm without recursion. Names each component by one of its states; none if unreachable.
IdVector<StateId, StateId> componentsFrom(const Graph& graph, const std::vector<StateId>& starts)
{
    struct Frame {
        StateId state;
        std::size_t entered = 0;
        std::size_t nextArc = 0;
    };
    IdVector<StateId, StateId> component(graph.size());
    IdVector<StateId, std::size_t> lowest(graph.size(), 0);
    std::vector<StateId> open;
    std::vector<Frame> path;
    std::size_t clock = 0;
    const auto enter = [&](StateId state) {
        lowest[state] = ++clock;
        open.push_back(state);
        path.push_back({state, clock});
    };

    for (const StateId start : starts) {
        if (lowest[start] == 0)
            enter(start);
        while (!path.empty()) {
            Frame& frame = path.back();
            if (frame.nextArc == graph[frame.state].size()) {
                while (lowest[frame.state] == frame.entered && !component[frame.state]) {
                    component[open.back()] = frame.state;
                    open.pop_back();
                }
                path.pop_back();
            } else if (const StateId child = graph[frame.state][frame.nextArc].child; lowest[child] == 0) {
                enter(child);
            } else {
                if (!component[child])
                    lowest[frame.state] = std::min(lowest[frame.state], lowest[child]);
                ++frame.nextArc;
            }
        }
    }
    return component;
}

} // namespace

StateId findPumpableState(const FiniteAutomaton& automaton, Budget& budget)
{
    const InhabitedStates inhabited = findInhabitedStates(automaton, budget);
    Graph graph(automaton.states().size());
    for (const RuleId id : automaton.ruleIds()) {
        const Rule rule = automaton.rule(id);
        if (isUsable(rule, inhabited)) {
            for (const StateId child : rule.children)
                graph[rule.parent].push_back({child, !rule.isSilent()});
        }
    }
    if (automaton.otherwise())
        addOtherwiseArcs(graph, automaton, inhabited, budget);

    const auto component = componentsFrom(graph, automaton.rootStates());
    for (const StateId state : automaton.states().ids()) {
        for (const Arc& arc : graph[state]) {
            if (arc.readsSymbol && component[state] && component[state] == component[arc.child])
                return state;
        }
    }
    return {};
}

} // namespace espalier
