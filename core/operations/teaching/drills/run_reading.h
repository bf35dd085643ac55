#pragma once

#include "engine/trace/trace.h"
#include "formats/document/object.h"

#include <span>

namespace espalier::teaching {

// What can be read off the steps of a run of any kind.

/// Whether the block's rules take the states of the children to one of their parent.
bool worksUpwards(const Block& block);
/// False for steps that only narrate, or that try a rule without applying it.
bool appliesRules(const Step& step);
/// Whether no step applies more than one rule.
bool isSingleRun(const Trace& trace);
/// The node where the step happens; none if that is not clear, as when the step brings a new tree.
NodeId nodeOf(const Step& step, const Block& block);

/// The index of the choice that `guide`, another run on the same tree, takes at the node where `steered`
/// waits; else 0.
std::size_t guidedChoice(const Trace& steered, NodeId node, std::span<const Choice> choices, const Trace& guide,
                         const Block& block);

} // namespace espalier::teaching
