#include "tests/reference/walking.h"

#include <algorithm>

namespace espalier::reference {
namespace {

using Way = Instruction::Way;
using Where = Instruction::Where;

/// For each number of moves up to the number of configurations, where the walks of that length end.
std::vector<std::set<Configuration>> frontiers(const WalkingAutomaton& automaton, const Tree& tree)
{
    std::vector<std::set<Configuration>> all(1 + tree.nodeCount() * automaton.states().size());
    for (const StateId state : automaton.initialStates())
        all[0].emplace(Position(), state);
    for (std::size_t moves = 1; moves < all.size(); ++moves) {
        for (const Configuration& from : all[moves - 1]) {
            for (const RuleId rule : automaton.ruleIds()) {
                if (const auto to = successor(automaton.rule(rule), tree, from); to && !automaton.isFinal(from.second))
                    all[moves].insert(*to);
            }
        }
    }
    return all;
}

Instruction randomInstruction(const Alphabet& alphabet, std::mt19937& random)
{
    Instruction instruction;
    const Symbol& symbol = alphabet[SymbolId(below(random, alphabet.size()))];
    const std::size_t precision = below(random, 4);
    if (precision > 0)
        instruction.arity = symbol.arity;
    if (precision > 1)
        instruction.name = symbol.name;
    instruction.where = below(random, 2) == 0 ? Where::Anywhere : below(random, 3) == 0 ? Where::Root : Where::Child;
    if (instruction.where == Where::Child)
        instruction.place = ChildNumber(below(random, 9) / 4);
    instruction.way = below(random, 2) == 0 ? Way::Down : below(random, 3) == 0 ? Way::Stay : Way::Up;
    if (instruction.way == Way::Down)
        instruction.child = ChildNumber(below(random, 2));
    return instruction;
}

} // namespace

std::optional<Configuration> successor(const WalkingRule& rule, const Tree& tree, const Configuration& from)
{
    auto [position, state] = from;
    const Instruction& instruction = rule.instruction;
    const NodeId node = nodeAt(tree, position);
    if (state != rule.from || (instruction.name && instruction.name != tree.name(node)) ||
        (instruction.arity && instruction.arity != tree.children(node).size()))
        return std::nullopt;
    if (position.empty() ? instruction.where == Where::Child || instruction.way == Way::Up
                         : instruction.where == Where::Root ||
                               (instruction.where == Where::Child && position.back() != instruction.place.index()))
        return std::nullopt;
    if (instruction.way == Way::Up)
        position.pop_back();
    else if (instruction.way == Way::Down)
        position.push_back(instruction.child.index());
    return nodeAt(tree, position) ? std::optional(Configuration(position, rule.to)) : std::nullopt;
}

bool accepts(const WalkingAutomaton& automaton, const Tree& tree)
{
    return std::ranges::any_of(frontiers(automaton, tree), [&](const std::set<Configuration>& frontier) {
        return std::ranges::any_of(frontier, [&](const Configuration& end) { return automaton.isFinal(end.second); });
    });
}

bool canLoop(const WalkingAutomaton& automaton, const Tree& tree)
{
    return !frontiers(automaton, tree).back().empty();
}

WalkingAutomaton randomWalker(std::mt19937& random)
{
    WalkingAutomaton automaton;
    const Alphabet alphabet = smallAlphabet();
    for (const SymbolId symbol : alphabet.ids())
        automaton.addSymbol(alphabet[symbol].name, alphabet[symbol].arity);
    const std::size_t stateCount = 2 + below(random, 3);
    for (std::size_t index = 0; index < stateCount; ++index) {
        const StateId state = automaton.addState("q" + std::to_string(index));
        if (below(random, 20) < (index == 0 ? 19U : 1U))
            automaton.markInitial(state);
    }
    automaton.markFinal(StateId(stateCount - 1));
    for (std::size_t count = below(random, 16); count > 0; --count)
        automaton.addRule({StateId(below(random, stateCount - 1)), randomInstruction(alphabet, random),
                           StateId(below(random, stateCount))});
    return automaton;
}

} // namespace espalier::reference
