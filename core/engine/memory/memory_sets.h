#pragma once

#include "engine/base/budget.h"
#include "engine/base/pair_map.h"
#include "engine/base/sequence_table.h"

#include <optional>

namespace espalier {

/// A set of memories that all have one shape. A single memory is a set of one, and has one id.
using MemorySetId = Id<struct MemorySetTag>;
using MemoryCellId = Id<struct MemoryCellTag>;
using MemoryShapeId = Id<struct MemoryShapeTag>;

/// Sets of memories that share their parts. A set is a union of cells, and a cell is a symbol above a set for each
/// of its parts, so n pushes with a choice of symbols take n sets and not 2^n memories. Nothing recurses.
class MemorySets {
public:
    static constexpr MemorySetId nothing{0};

    /// The budget must outlive this.
    explicit MemorySets(Budget& budget);

    /// No part may be `nothing`.
    MemorySetId push(SymbolId symbol, std::span<const MemorySetId> parts = {});
    /// The sets must have one shape.
    MemorySetId unite(std::span<const MemorySetId> sets);
    MemorySetId intersect(MemorySetId first, MemorySetId second);
    /// `set` itself if the single `memory` is not in it.
    MemorySetId without(MemorySetId set, MemorySetId memory);
    bool contains(MemorySetId set, MemorySetId memory) { return without(set, memory) != set; }
    /// Up to `most` different memories of the set.
    std::vector<MemorySetId> members(MemorySetId set, std::size_t most);

    /// These two are valid until a set is made.
    std::span<const MemoryCellId> cells(MemorySetId set) const { return sets_[set]; }
    std::span<const MemorySetId> parts(MemoryCellId cell) const { return cells_[cell].subspan(1); }
    SymbolId symbol(MemoryCellId cell) const { return SymbolId(cells_[cell][0].index()); }
    /// The only cell of a single memory.
    MemoryCellId root(MemorySetId memory) const { return sets_[memory][0]; }

    /// One memory of the set.
    MemorySetId sample(MemorySetId set) const { return traits_[set].sample; }
    bool isSingle(MemorySetId set) const { return sample(set) == set; }
    MemoryShapeId shape(MemorySetId set) const { return traits_[set].shape; }
    /// The number of nodes in each memory of the set; saturates.
    std::uint64_t size(MemorySetId set) const { return sizes_[shape(set)]; }

    enum class Labels : std::uint8_t { Matter, Ignored };
    /// The way to the first place, in pre-order, where two single memories differ.
    std::optional<std::vector<std::size_t>> firstDifference(MemorySetId left, MemorySetId right, Labels labels) const;

private:
    struct Traits {
        MemorySetId sample;
        MemoryShapeId shape;
    };
    using Memo = PairMap<MemorySetId, MemorySetId, MemorySetId>;
    using Combine = MemorySetId (MemorySets::*)(MemorySetId, MemorySetId);

    MemoryCellId cellOf(SymbolId symbol, std::span<const MemorySetId> parts);
    MemorySetId setOf(std::vector<MemoryCellId> cells);
    /// Fills in `memo` from the leaves up: `combine` finds the pairs of parts below its own pair there.
    MemorySetId solve(Memo& memo, Combine combine, MemorySetId first, MemorySetId second);
    MemorySetId combineBoth(MemorySetId first, MemorySetId second);
    MemorySetId combineWithout(MemorySetId set, MemorySetId memory);

    Budget& budget_;
    /// The symbol's index, and then the parts.
    SequenceTable<MemoryCellId, MemorySetId> cells_;
    SequenceTable<MemorySetId, MemoryCellId> sets_;
    SequenceTable<MemoryShapeId, MemoryShapeId> shapes_;
    IdVector<MemorySetId, Traits> traits_;
    IdVector<MemoryShapeId, std::uint64_t> sizes_;
    Memo intersections_;
    Memo differences_;
};

} // namespace espalier
