#pragma once

#include "engine/base/budget.h"
#include "engine/trees/tree.h"

#include <optional>

namespace espalier {

// The overlap of two trees (Viswanathan, definition 34) has a node wherever either has one. Its symbols are
// named "[f,g]", with the larger of the two arities, and "⊥" stands on the side that has no node there. A name
// that is itself ⊥, is empty, has a comma or starts with an apostrophe stands in apostrophes, with its own
// doubled: "['⊥',a]". So different pairs of trees have different overlaps.

/// The two names at a node of an overlap; nothing on a side that has no node there.
struct OverlapLabel {
    std::optional<std::string> left;
    std::optional<std::string> right;

    bool operator==(const OverlapLabel&) const = default;
};

std::string overlapName(const OverlapLabel& label);
/// Undoes `overlapName`. Nothing for a name that it does not give, and for "[⊥,⊥]".
std::optional<OverlapLabel> splitOverlapName(std::string_view name);

/// The trees must have no holes. The result shares subtrees only where they do, and is at worst quadratic.
Tree overlap(const Tree& left, const Tree& right, Budget& budget);

} // namespace espalier
