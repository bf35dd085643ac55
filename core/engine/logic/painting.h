#pragma once

#include "engine/logic/solver.h"
#include "engine/trace/trace.h"

namespace espalier::logic {

/// The variables that the user can paint: the free ones or, if there are none, those of the first quantifiers.
struct Palette {
    std::vector<VariableId> variables;
    /// What they are free in.
    Subformula body;
};

Palette paletteOf(const Formula& formula);

struct Painting {
    /// Of the palette's body, once every node variable has a node.
    std::optional<bool> value;
    Sentence summary;
    /// One for each variable, which takes it up; then one for each node, which paints it. They never change order.
    std::vector<Choice> choices;
    std::vector<std::size_t> stepsBeforePick;
};

/// Replays the picks, with a step for each. Painting moves a node variable, and adds a node to a set or takes it
/// out. The palette is not empty, and the solver can read the tree, which shares no subtrees.
Painting paint(Solver& solver, const Tree& tree, std::span<const std::size_t> picks, Budget& budget,
               Observer* observer = nullptr);

} // namespace espalier::logic
