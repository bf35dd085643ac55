#pragma once

#include "model/performance.h"

namespace espalier {

/// The fact whose store is of interest at this moment: the one at `chosen`, else the latest on a branch through
/// it. With no node chosen, the latest of all. It has no ids if there is none.
Fact storeInFocus(const Moment& moment, NodeId chosen);

struct BranchHeight {
    std::size_t step = 0;
    std::size_t height = 0;
};

/// The height of the store at each step that puts one on the way between the root and `chosen`, and from
/// there down to its leftmost leaf. The steps must speak of the user's tree.
std::vector<BranchHeight> branchHeights(const Performance& performance, NodeId chosen);

} // namespace espalier
