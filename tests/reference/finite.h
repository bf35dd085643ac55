#pragma once

#include "engine/finite/automaton.h"
#include "engine/trees/tree.h"

#include <random>
#include <set>

namespace espalier::reference {

/// Every tree over the alphabet with at most `mostNodes` nodes, smallest first.
std::vector<Tree> allTrees(const Alphabet& alphabet, std::size_t mostNodes);

/// The states that accept the subtree at `node`, straight from the definition.
std::set<StateId> statesAt(const FiniteAutomaton& automaton, const Tree& tree, NodeId node);
bool accepts(const FiniteAutomaton& automaton, const Tree& tree);

/// Up to four states over part of a/0 b/0 g/1 f/2. It may have silent rules, `otherwise`, no root state
/// or no constant.
FiniteAutomaton randomAutomaton(std::mt19937& random);

/// A number below `bound`, the same with every standard library.
inline std::size_t below(std::mt19937& random, std::size_t bound)
{
    return random() % bound;
}

} // namespace espalier::reference
