#include "tests/reference/finite.h"

#include "engine/trees/context.h"

#include <algorithm>
#include <functional>

namespace espalier::reference {

std::vector<Tree> allTrees(const Alphabet& alphabet, std::size_t mostNodes)
{
    std::vector<Tree> trees;
    for (std::size_t size = 1; size <= mostNodes; ++size) {
        const std::size_t smallerCount = trees.size();
        std::vector<Tree> children;
        const std::function<void(const Symbol&, std::size_t)> extend = [&](const Symbol& symbol, std::size_t left) {
            if (children.size() == symbol.arity) {
                if (left == 0)
                    trees.push_back(joinTrees(symbol.name, children));
                return;
            }
            for (std::size_t index = 0; index < smallerCount && trees[index].nodeCount() <= left; ++index) {
                children.push_back(trees[index]);
                extend(symbol, left - children.back().nodeCount());
                children.pop_back();
            }
        };
        for (const SymbolId symbol : alphabet.ids())
            extend(alphabet[symbol], size - 1);
    }
    return trees;
}

std::set<StateId> statesAt(const FiniteAutomaton& automaton, const Tree& tree, NodeId node)
{
    const SymbolId symbol = automaton.alphabet().find(tree.name(node), tree.children(node).size());
    if (!symbol)
        return {};
    std::vector<std::vector<StateId>> tuples{{}};
    for (const NodeId child : tree.children(node)) {
        std::vector<std::vector<StateId>> longer;
        for (const StateId state : statesAt(automaton, tree, child)) {
            for (const std::vector<StateId>& tuple : tuples)
                longer.emplace_back(tuple).push_back(state);
        }
        tuples = longer;
    }

    std::set<StateId> states;
    for (const std::vector<StateId>& tuple : tuples) {
        bool isCovered = false;
        for (const RuleId id : automaton.ruleIds()) {
            if (const Rule rule = automaton.rule(id);
                rule.symbol == symbol && std::ranges::equal(rule.children, tuple)) {
                states.insert(rule.parent);
                isCovered = true;
            }
        }
        if (!isCovered && automaton.otherwise())
            states.insert(automaton.otherwise());
    }
    for (std::size_t before = 0; before != states.size();) {
        before = states.size();
        for (const RuleId id : automaton.ruleIds()) {
            if (const Rule rule = automaton.rule(id); rule.isSilent() && states.contains(rule.children[0]))
                states.insert(rule.parent);
        }
    }
    return states;
}

bool accepts(const FiniteAutomaton& automaton, const Tree& tree)
{
    return std::ranges::any_of(statesAt(automaton, tree, tree.root()),
                               [&](StateId state) { return automaton.isRootState(state); });
}

FiniteAutomaton randomAutomaton(std::mt19937& random)
{
    FiniteAutomaton automaton(below(random, 3) == 0 ? Direction::TopDown : Direction::BottomUp);
    const std::size_t stateCount = 1 + below(random, 4);
    for (std::size_t index = 0; index < stateCount; ++index) {
        const StateId state = automaton.addState("q" + std::to_string(index));
        if (below(random, 5) < 2)
            automaton.markRootState(state);
    }
    const auto anyState = [&] { return StateId(below(random, stateCount)); };
    for (const Symbol& symbol : {Symbol{"a", 0}, Symbol{"b", 0}, Symbol{"g", 1}, Symbol{"f", 2}}) {
        if (below(random, 6) == 0)
            continue;
        const SymbolId id = automaton.addSymbol(symbol.name, symbol.arity);
        for (std::size_t count = below(random, 3 + 2 * symbol.arity); count > 0; --count) {
            std::vector<StateId> children(symbol.arity);
            std::ranges::generate(children, anyState);
            automaton.addRule({id, children, anyState()});
        }
    }
    while (below(random, 3) == 0) {
        const StateId child = anyState();
        automaton.addRule({{}, std::span(&child, 1), anyState()});
    }
    if (!automaton.isTopDown() && below(random, 4) == 0)
        automaton.setOtherwise(anyState());
    return automaton;
}

} // namespace espalier::reference
