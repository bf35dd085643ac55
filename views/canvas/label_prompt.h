#pragma once

#include "views/canvas/inline_editor.h"

namespace espalier {

/// Makes a prompt for the labels of a rule between the states of `pattern` check its text as it is typed, and
/// offer the kind's form. Plain symbols need neither, and their prompt stays as it is.
Prompt withLabelChecks(Prompt prompt, std::shared_ptr<const GraphBlock> graph, const NamedRule& pattern);

} // namespace espalier
