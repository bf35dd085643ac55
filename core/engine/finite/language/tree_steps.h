#pragma once

#include "engine/finite/labelling.h"
#include "engine/trace/trace.h"

namespace espalier {

/// Steps show trees of up to this many nodes.
inline constexpr std::uint64_t largestShownTree = 10'000;

/// A step without a caption that shows `tree` with an accepting run and its rules, or if it is rejected with all
/// the states that its nodes can have. It stays empty for a tree that is too large.
Step stepShowing(const RuleIndex& index, const Tree& tree, Budget& budget);

} // namespace espalier
