#pragma once

#include "engine/branching/membership/item_search.h"

namespace espalier::branching {

/// Looks for a run with its stacks spelt out, up to a height. A cell asks what tallies a thread can give to the
/// entries of a stack while it accepts. Branches are searched apart, so their choices do not multiply.
class StackSearch final : public ItemSearch {
public:
    /// What a push does to a stack of the greatest height.
    enum class Overflow : std::uint8_t {
        /// It is not tried. What is accepted is in the language.
        Refuse,
        /// The lowest entry is forgotten, and anything may lie there. What is not accepted is not in the language.
        Forget
    };
    using StackId = Id<struct StackTag>;
    static constexpr StackId emptyStack{0};

    StackSearch(Threads& threads, Tallies& tallies, Budget& budget, std::size_t mostHeight, Overflow overflow);

    bool hasOverflowed() const { return hasOverflowed_; }

    /// The stack after a rule, or none if the rule does not apply to it.
    StackId after(StackId stack, RuleId id);
    std::size_t height(StackId stack) const { return heights_[stack]; }
    /// Whether the thread is found to accept with the stack before `work()` reaches `until`. Counts are only
    /// checked for the entries that it pushes itself.
    bool accepts(ThreadId thread, StackId stack, std::uint64_t until);
    /// Adds the moves of a thread that `accepts` to the run.
    void addMoves(ThreadId thread, StackId stack, NodeId node, Run& run);

private:
    static constexpr StackId unknownStack{1};
    static constexpr ValueId noTallies{0};

    CellId startCell(ThreadId thread) override { return cellOf(thread, emptyStack); }
    void expand(CellId cell) override;
    void pass(const Link& link, ItemId id) override;
    bool covers(ValueId better, ValueId worse) override;
    void replay(ItemId root, NodeId top, Run& run) override;

    CellId cellOf(ThreadId thread, StackId stack) { return open(cells_.intern(thread, stack)); }
    StackId pushed(EntryId entry, StackId below);
    StackId withoutLowest(StackId stack);
    ValueId listOf(TallyId first, ValueId rest);
    /// None if some entry cannot be met any more.
    ValueId joined(ValueId left, ValueId right);

    std::size_t mostHeight_;
    Overflow overflow_;
    bool keepsTallies_;
    bool hasOverflowed_ = false;
    PairTable<StackId, EntryId, StackId> stacks_;
    IdVector<StackId, std::size_t> heights_{0, 0};
    PairTable<CellId, ThreadId, StackId> cells_;
    /// Tallies from the top of the stack down. Entries past the end of a list are taken to be met.
    PairTable<ValueId, TallyId, ValueId> lists_;
    PairMap<ValueId, ValueId, ValueId> sums_;
};

} // namespace espalier::branching
