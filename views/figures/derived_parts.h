#pragma once

#include "views/figures/figure.h"
#include "views/figures/tables/rule_table.h"

namespace espalier {

// The panels beside the stage as pictures, so that every format can show them.

/// The rules that a step uses are marked. Throws std::runtime_error if the table is too large to draw.
Figure::Part tablePart(const RuleTable& table, Side side);

bool hasPlot(const Performance& performance);
/// The counters up to the step, on axes that fit all steps. Without a moment it shows them all. If a node is
/// chosen, a further line gives the height of the store on its branch.
Figure::Part plotPart(std::shared_ptr<const Performance> performance, NodeId chosen);

bool hasFacts(const Performance& performance);
/// The latest of the steps' findings.
Figure::Part factsPart(std::shared_ptr<const Performance> performance);

} // namespace espalier
