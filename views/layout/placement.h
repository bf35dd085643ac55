#pragma once

#include "views/layout/layout_graph.h"

#include <optional>

namespace espalier {

enum class Effort : std::uint8_t { Quick, Thorough };

/// Gives each node that has no centre a good one near its neighbours. The others stay where they are,
/// unless they overlap an earlier node.
Centres placeRemaining(const LayoutGraph& graph, const std::vector<std::optional<QPointF>>& given,
                       Effort effort = Effort::Quick);

/// Moves nodes, later ones first, to the nearest spot that is `gap` away from the earlier ones.
void separate(const LayoutGraph& graph, Centres& centres, qreal gap);

/// Moves each node a little to where it has fewer crossings and more room. For small graphs.
void polish(const LayoutGraph& graph, Centres& centres);

/// Lower is better: crossings, lines through nodes, crowding, stretched lines and an awkward shape.
qreal ugliness(const LayoutGraph& graph, const Centres& centres);

} // namespace espalier
