#pragma once

#include "engine/finite/labelling.h"
#include "engine/trace/trace.h"

namespace espalier {

/// Reports all runs at once, a step a node, and the verdict. The tree must not share subtrees.
///
/// Top-down, the sets on the way down do not decide acceptance, because siblings may need different
/// rules. So a second phase goes back up and strikes out the states that fail.
void traceAllStatesRun(const Labelling& labelling, Budget& budget, Observer& observer);

} // namespace espalier
