#include "engine/finite/properties.h"

#include "engine/base/saturating.h"

#include <algorithm>

namespace espalier {
namespace {

/// How many different left sides the rules for `symbol` have, in the automaton's own direction.
std::size_t leftSideCount(const RuleIndex& index, SymbolId symbol)
{
    if (!index.automaton().isTopDown())
        return index.groups(symbol).size();
    std::vector<StateId> parents;
    for (const RuleId rule : index.reading(symbol))
        parents.push_back(index.automaton().rule(rule).parent);
    std::sort(parents.begin(), parents.end());
    return static_cast<std::size_t>(std::unique(parents.begin(), parents.end()) - parents.begin());
}

} // namespace

bool isDeterministic(const RuleIndex& index)
{
    const FiniteAutomaton& automaton = index.automaton();
    if (automaton.isTopDown() && automaton.rootStates().size() != 1)
        return false;
    std::size_t leftSides = 0;
    for (const SymbolId symbol : automaton.alphabet().ids())
        leftSides += leftSideCount(index, symbol);
    return leftSides == automaton.ruleCount();
}

bool isComplete(const RuleIndex& index)
{
    const FiniteAutomaton& automaton = index.automaton();
    if (automaton.otherwise())
        return true;
    for (const SymbolId symbol : automaton.alphabet().ids()) {
        const std::size_t statesOnLeft = automaton.isTopDown() ? 1 : automaton.alphabet()[symbol].arity;
        if (leftSideCount(index, symbol) < saturatingPower(automaton.states().size(), statesOnLeft))
            return false;
    }
    return true;
}

} // namespace espalier
