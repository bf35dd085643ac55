#pragma once

#include "engine/logic/symbolic/effort.h"
#include "engine/logic/symbolic/machine.h"
#include "engine/trees/tree.h"

namespace espalier::logic {

/// The nodes that a variable marks, in increasing order.
using Nodes = std::vector<NodeId>;
/// For each variable its value, if it has one.
using Values = std::vector<std::optional<Nodes>>;

/// A smallest tree on which, with any bits on the tracks of variables, the machine gives `wanted`. Knuth's
/// algorithm; it asks the machine only about smaller trees. The tree shares subtrees.
std::optional<Tree> smallestTreeOf(Machine& machine, bool wanted, const Signature& signature, Effort& effort);

/// Whether every node has a symbol of the signature.
bool isOver(const Tree& tree, const Signature& signature);

/// Runs a machine without variables on a tree over the signature.
bool runMachine(Machine& machine, const Tree& tree, const Signature& signature, Budget& budget);

/// Gives values to the variables that have none, with as few marks as can be, so that the machine gives `wanted`.
/// The tree is over the signature and shares no subtrees.
std::optional<Values> completeValues(Machine& machine, bool wanted, Values values, const Tree& tree,
                                     const Signature& signature, Effort& effort);

} // namespace espalier::logic
