#pragma once

#include "engine/finite/subsets/product_form.h"

#include <functional>

namespace espalier {

/// For each state the first state of its block.
using Partition = IdVector<StateId, StateId>;

/// The coarsest congruence that keeps final states apart from others. It goes through Wu's relations ≈0, ≈1, ...
/// and, while `onRound` is set and returns true, reports each that differs from the one before.
///
/// A round looks only at rules whose parent has just changed block, and the largest part of a block stays where
/// it is (Hopcroft's idea), so m rules in product form of bounded arity and n states take O(m log m log n).
Partition coarsestCongruence(const ProductForm& form, Budget& budget,
                             std::function<bool(const Partition&)> onRound = {});

} // namespace espalier
