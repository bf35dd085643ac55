#pragma once

#include "formats/branching/move_label.h"
#include "formats/graph/graph_block.h"

namespace espalier::branching {

/// The form for the label of a rule that leads to `targets`: the kind of move, and then what that kind needs.
/// A count constraint has a row for each state that it names or that some pop reaches.
std::vector<LabelPart> formOf(const Automaton& automaton, const MoveLabel& label, std::span<const std::string> targets);

/// The text for new values of that form. A new kind of move starts with likely values.
std::string labelOfForm(const Automaton& automaton, const MoveLabel& label, std::span<const std::string> targets,
                        std::span<const std::string> values);

} // namespace espalier::branching
