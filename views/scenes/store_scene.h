#pragma once

#include "views/figures/figure.h"

namespace espalier {

/// The store of the chosen branch in full, under its state and node. Empty if the steps have no store so far.
Picture focusedStorePicture(const Moment* moment, NodeId chosen);
Figure::Part storePart(NodeId chosen = {});

} // namespace espalier
