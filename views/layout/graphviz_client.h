#pragma once

#include "engine/base/budget.h"
#include "views/layout/layout_graph.h"

#include <QString>
#include <array>
#include <map>

namespace espalier {

// These wait for the helper process, so the window calls them from a job. They throw only BudgetExceeded.

struct FreshLayout {
    Centres centres;
    /// Why Graphviz could not be used and the layout is a simple one; empty if it could.
    QString trouble;
};

/// Has Graphviz lay the graph out in several ways, and takes the one that looks best.
FreshLayout layOutAfresh(const LayoutGraph& graph, Budget& budget);

/// Ways around other nodes, by the centres at their two ends.
using RouteKey = std::array<qreal, 4>;
using Routes = std::map<RouteKey, Curve>;
RouteKey routeKey(QPointF from, QPointF to);

/// Has Graphviz route the edges whose straight line would hit a node. Those it cannot route stay straight.
Routes routeAroundNodes(const LayoutGraph& graph, const Centres& centres, Budget& budget);

} // namespace espalier
