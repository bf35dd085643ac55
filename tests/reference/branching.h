#pragma once

#include "engine/branching/branching_automaton.h"
#include "engine/trees/tree.h"

#include <random>

namespace espalier::reference {

/// Membership by the paper's predicate Run: all the words of states in which a run with an empty stack can end
/// are listed. Only for tiny trees.
bool acceptsByRuns(const branching::Automaton& automaton, const Tree& tree);

/// Whether the states that the matching pops reach, from left to right, meet a constraint.
bool meetsConstraint(const branching::Entry& constraint, const std::vector<StateId>& word);

/// An automaton over ⊥, f and g whose constraints have at most the given power. Its first move is often a push.
branching::Automaton randomBranching(std::mt19937& random, branching::Model model, branching::Power power,
                                     std::size_t stateCount = 3);

/// A tree over ⊥ and the binary symbols of the automaton, with that many binary nodes.
Tree randomBinaryTree(std::mt19937& random, const Alphabet& alphabet, std::size_t forkCount);

// Large trees for the examples of the gallery, of at least about `nodeCount` nodes. All are accepted, unless spoilt.

enum class Soundness : std::uint8_t { Sound, Spoilt };

/// Nested brackets, bushy or as deep as can be. Each "[" is closed by `twice` on two branches and by `otherwise`
/// on the rest.
Tree bracketTree(std::mt19937& random, std::size_t nodeCount, bool isDeep, const std::string& twice,
                 const std::string& otherwise, Soundness soundness);
/// Brackets that follow each other. Each "[" is closed by "]₁" on its left and by "]₂" on its right.
Tree orderedBracketTree(std::mt19937& random, std::size_t nodeCount, Soundness soundness);
/// A tree as in figure 4 of Alur and Chaudhuri, about as wide as it is deep.
Tree figureFourTree(std::mt19937& random, std::size_t nodeCount, Soundness soundness);

} // namespace espalier::reference
