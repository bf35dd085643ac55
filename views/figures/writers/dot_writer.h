#pragma once

#include "views/figures/storyboard.h"

namespace espalier {

/// A frame as a Graphviz graph. Diagrams alone become whole automata for Graphviz to lay out, however large
/// they are. Any other figure keeps its positions.
QByteArray toDot(const Storyboard& board, std::size_t index, const FigureStyle& style);

/// Whether the figure has parts, and all are diagrams.
bool hasOnlyDiagrams(const Figure& figure);

} // namespace espalier
