#pragma once

#include "engine/logic/formula.h"
#include "engine/logic/symbolic/machine_search.h"
#include "engine/trace/overlay.h"
#include "engine/trees/position.h"

namespace espalier::logic {

/// "x = 0.1, X = {ε, 0}". Each of the variables must have a value.
Sentence valuesPhrase(const Definition& definition, std::span<const VariableId> variables, const Values& values,
                      const Ancestry& ancestry);

/// Writes a variable's name beside its nodes, in the colour of a group.
void remarkOn(Overlay& overlay, std::string_view variable, const Nodes& nodes, std::size_t group);

/// Why the tree is not over the formula's alphabet, and a node that shows it.
std::pair<Sentence, NodeId> foreignSymbolPhrase(const Formula& formula, const Tree& tree);

} // namespace espalier::logic
