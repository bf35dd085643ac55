#pragma once

#include "formats/graph/graph_block.h"

namespace espalier {

/// Throws EditError unless the rules have as many children as their labels allow.
void requireWellFormed(const GraphBlock& graph, std::span<const NamedRule> rules);

/// A rule between the states of `pattern` for each label that was typed, completed and checked. Throws
/// EditError or SyntaxError.
std::vector<NamedRule> typedRules(const GraphBlock& graph, const NamedRule& pattern, std::string_view labels);
/// `after`, which is `before` with other states, completed and checked.
NamedRule reshapedRule(const GraphBlock& graph, const NamedRule& before, NamedRule after);

} // namespace espalier
