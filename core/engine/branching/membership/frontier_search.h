#pragma once

#include "engine/branching/membership/item_search.h"

namespace espalier::branching {

/// Decides membership without ever building a stack. A frontier is some threads that have the same entry on
/// top. A cell asks where they can all stand just after they have popped it, and with what tally. There are
/// finitely many frontiers, so the search always ends, however silent moves grow the stack. It is slow when
/// many branches each have a choice of where to pop.
class FrontierSearch final : public ItemSearch {
public:
    FrontierSearch(Threads& threads, Tallies& tallies, Budget& budget);

private:
    using FrontierId = Id<struct FrontierTag>;
    /// Equal threads. A frontier lists its bunches from left to right if the order of pops matters, and else
    /// by thread. If no constraint counts, every bunch has the size 1.
    struct Bunch {
        ThreadId thread;
        std::uint64_t size = 1;

        /// What SequenceTable hashes.
        std::uint64_t index() const { return mixHash(thread.index(), size << 32U | size >> 32U); }
        bool operator==(const Bunch&) const = default;
    };
    /// The threads of a frontier at their nodes, in the frontier's order.
    using Heads = std::vector<std::pair<ThreadId, NodeId>>;

    CellId startCell(ThreadId thread) override { return cellOf(frontierOf(thread), {}); }
    void expand(CellId cell) override;
    void pass(const Link& link, ItemId id) override;
    void replay(ItemId root, NodeId node, Run& run) override;

    /// With no entry, the cell asks whether the threads accept.
    CellId cellOf(FrontierId frontier, EntryId entry) { return open(cells_.intern(frontier, entry)); }
    FrontierId frontierOf(ThreadId thread);
    FrontierId intern(std::span<const Bunch> bunches);
    FrontierId joined(FrontierId left, FrontierId right);
    /// Part 0 or 1 of a frontier of several threads.
    FrontierId half(FrontierId frontier, int part);
    /// Takes the heads of the second half from those of a whole frontier.
    Heads splitOff(Heads& heads, FrontierId firstHalf);
    Heads headsAfter(const Heads& heads, const Transition& rule, std::size_t child);

    Power power_;
    SequenceTable<FrontierId, Bunch> frontiers_;
    PairTable<CellId, FrontierId, EntryId> cells_;
    PairTable<ValueId, TallyId, FrontierId> values_;
    std::vector<Bunch> scratch_;
};

} // namespace espalier::branching
