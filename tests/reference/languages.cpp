#include "tests/reference/languages.h"

#include "engine/finite/constructions/reduction.h"
#include "engine/finite/constructions/union.h"
#include "engine/trees/context.h"

#include <algorithm>
#include <map>

namespace espalier::reference {
namespace {

/// All tuples of `arity` numbers below `bound`, in order.
std::vector<std::vector<std::size_t>> allTuples(std::size_t arity, std::size_t bound)
{
    std::vector<std::vector<std::size_t>> tuples{{}};
    for (std::size_t position = 0; position < arity; ++position) {
        std::vector<std::vector<std::size_t>> longer;
        for (const auto& tuple : tuples) {
            for (std::size_t next = 0; next < bound; ++next)
                longer.emplace_back(tuple).push_back(next);
        }
        tuples = longer;
    }
    return tuples;
}

/// The product of the subset automata, with a tree for each state.
struct Table {
    std::vector<Tree> trees;
    std::map<std::pair<SymbolId, std::vector<std::size_t>>, std::size_t> successors;
};

Table explore(const std::vector<const FiniteAutomaton*>& automata)
{
    const Alphabet alphabet = jointAlphabet(automata);
    Table table;
    std::map<std::vector<std::set<StateId>>, std::size_t> known;
    for (std::size_t before = SIZE_MAX; before != table.trees.size();) {
        before = table.trees.size();
        for (const SymbolId symbol : alphabet.ids()) {
            for (const auto& tuple : allTuples(alphabet[symbol].arity, before)) {
                if (table.successors.contains({symbol, tuple}))
                    continue;
                std::vector<Tree> children;
                std::ranges::transform(tuple, std::back_inserter(children), [&](auto at) { return table.trees[at]; });
                const Tree tree = joinTrees(alphabet[symbol].name, children);
                std::vector<std::set<StateId>> sets;
                std::ranges::transform(automata, std::back_inserter(sets),
                                       [&](const auto* automaton) { return statesAt(*automaton, tree, tree.root()); });
                const auto [entry, isNew] = known.try_emplace(sets, table.trees.size());
                if (isNew)
                    table.trees.push_back(tree);
                table.successors[{symbol, tuple}] = entry->second;
            }
        }
    }
    return table;
}

} // namespace

Alphabet jointAlphabet(const std::vector<const FiniteAutomaton*>& automata)
{
    Alphabet alphabet;
    for (const FiniteAutomaton* automaton : automata) {
        for (const SymbolId symbol : automaton->alphabet().ids())
            alphabet.intern(automaton->alphabet()[symbol].name, automaton->alphabet()[symbol].arity);
    }
    return alphabet;
}

std::vector<Tree> representatives(const std::vector<const FiniteAutomaton*>& automata)
{
    return explore(automata).trees;
}

std::size_t nerodeIndex(const FiniteAutomaton& automaton)
{
    const Table table = explore({&automaton});
    std::vector<std::size_t> blocks;
    std::ranges::transform(table.trees, std::back_inserter(blocks),
                           [&](const Tree& tree) { return accepts(automaton, tree) ? 1 : 0; });
    std::map<std::vector<std::size_t>, std::size_t> numbers;
    for (std::size_t round = 0; round < blocks.size(); ++round) {
        std::vector<std::vector<std::size_t>> signatures(blocks.size());
        for (std::size_t state = 0; state < blocks.size(); ++state) {
            signatures[state].push_back(blocks[state]);
            for (const auto& [leftSide, parent] : table.successors) {
                for (std::size_t position = 0; position < leftSide.second.size(); ++position) {
                    auto changed = leftSide;
                    changed.second[position] = state;
                    signatures[state].push_back(blocks[table.successors.at(changed)]);
                }
            }
        }
        const std::size_t before = std::exchange(numbers, {}).size();
        for (std::size_t state = 0; state < blocks.size(); ++state)
            blocks[state] = numbers.try_emplace(signatures[state], numbers.size()).first->second;
        if (numbers.size() == before)
            break;
    }
    return numbers.size();
}

FiniteAutomaton randomWideAutomaton(std::mt19937& random)
{
    FiniteAutomaton automaton = randomAutomaton(random);
    if (below(random, 5) > 0)
        return automaton;
    const auto anyState = [&] { return StateId(below(random, automaton.states().size())); };
    const SymbolId symbol = automaton.addSymbol("h", 3);
    for (std::size_t count = below(random, 8); count > 0; --count) {
        std::vector<StateId> children(3);
        std::ranges::generate(children, anyState);
        automaton.addRule({symbol, children, anyState()});
    }
    return automaton;
}

FiniteAutomaton inflated(FiniteAutomaton automaton)
{
    Budget budget;
    while (automaton.ruleCount() > 0 && automaton.ruleCount() <= mostRulesUnreduced)
        automaton = unite(automaton, automaton, budget).automaton;
    return automaton;
}

FiniteAutomaton completeTreeAutomaton(std::size_t height)
{
    FiniteAutomaton automaton;
    StateId state = automaton.addState("q0");
    automaton.addRule({automaton.addSymbol("a", 0), {}, state});
    for (std::size_t level = 1; level <= height; ++level) {
        const std::vector children{state, state};
        state = automaton.addState("q" + std::to_string(level));
        automaton.addRule({automaton.addSymbol("f", 2), children, state});
    }
    automaton.markRootState(state);
    return automaton;
}

FiniteAutomaton distantLetterAutomaton(std::size_t distance)
{
    FiniteAutomaton automaton;
    const auto read = [&](const char* letter, StateId from, StateId to) {
        automaton.addRule({automaton.addSymbol(letter, 1), std::span(&from, 1), to});
    };
    const StateId any = automaton.addState("any");
    automaton.addRule({automaton.addSymbol("a", 0), {}, any});
    read("f", any, any);
    read("g", any, any);
    StateId state = automaton.addState("q0");
    read("g", any, state);
    for (std::size_t level = 1; level <= distance; ++level) {
        const StateId next = automaton.addState("q" + std::to_string(level));
        read("f", state, next);
        read("g", state, next);
        state = next;
    }
    automaton.markRootState(state);
    return automaton;
}

} // namespace espalier::reference
