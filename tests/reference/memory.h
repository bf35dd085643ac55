#pragma once

#include "engine/memory/visibility.h"
#include "tests/reference/finite.h"

#include <map>

namespace espalier::reference {

/// A memory written out in full.
struct Memory {
    Symbol symbol;
    std::vector<Memory> parts;

    bool operator==(const Memory& other) const { return symbol == other.symbol && parts == other.parts; }
    bool operator<(const Memory& other) const;
};
using MemoryConfigurationSet = std::set<std::pair<StateId, Memory>>;

/// What a rule makes of its children's memories, straight from the definition; nothing if it does not apply.
std::optional<Memory> applyRule(const MemoryAutomaton& automaton, RuleId rule, const std::vector<Memory>& memories);
/// For each node, every state and memory that a run has there.
IdVector<NodeId, MemoryConfigurationSet> configurationsOf(const MemoryAutomaton& automaton, const Tree& tree);
bool accepts(const MemoryAutomaton& automaton, const Tree& tree);
/// The states and memories that runs reach while no memory has more than `mostNodes` nodes.
MemoryConfigurationSet smallConfigurations(const MemoryAutomaton& automaton, std::size_t mostNodes);
Tree treeOfMemory(const Memory& memory);

using CategoryMap = std::map<Symbol, MemoryCategory>;

/// Two constants or one, a push, a pop and one or two INTs, with arities from 1 to 3.
CategoryMap randomCategories(std::mt19937& random);
/// Up to `mostStates` states. For a class other than Plain most INT rules are tested. For General, symbols also
/// have rules with arbitrary patterns and tests.
MemoryAutomaton randomMemoryAutomaton(std::mt19937& random, const CategoryMap& categories, MemoryClass wanted,
                                      std::size_t mostStates);

} // namespace espalier::reference
