#pragma once

#include "engine/base/pair_map.h"
#include "engine/finite/left_sides.h"
#include "engine/finite/subsets/subset_table.h"

namespace espalier {

/// A symbol that some rule reads, with one of its child positions.
using SlotId = Id<struct SlotTag>;
/// Which left sides of a symbol a set of states fits at one slot. Sets with the same fit act alike there.
using FitId = Id<struct FitTag>;

/// The subset construction on demand, which determinisation, inclusion, difference and simulation share.
///
/// A fit is a bit mask over the left sides of a symbol, so the rules that apply to a tuple of sets are the
/// AND of one mask for each child. Results are cached by fits, not by sets. Silent rules and `otherwise` are
/// taken as they are. The automaton and the budget must outlive the machine.
class SubsetMachine {
public:
    struct Slot {
        SymbolId symbol;
        std::uint32_t position = 0;
        /// Where its masks start among the words of all slots.
        std::uint32_t firstWord = 0;
    };
    struct SlotFit {
        SlotId slot;
        FitId fit;
    };

    SubsetMachine(const FiniteAutomaton& automaton, Budget& budget);

    const LeftSides& leftSides() const { return leftSides_; }
    SubsetTable& sets() { return sets_; }
    const SubsetTable& sets() const { return sets_; }

    /// The states above `symbol`, which may be none, when its children have these sets.
    SubsetId successor(SymbolId symbol, std::span<const SubsetId> children);
    /// The successor where no rule applies: what `otherwise` leads to, or the empty set.
    SubsetId fallback() const { return fallback_; }

    std::size_t slotCount() const { return slots_.size(); }
    const Slot& slot(SlotId id) const { return slots_[id]; }
    bool hasRules(SymbolId symbol) const { return !leftSidesOf_[symbol].empty(); }
    /// The symbol must have rules.
    SlotId slotAt(SymbolId symbol, std::size_t position) const { return SlotId(firstSlot_[symbol] + position); }

    /// The fits of a set that are not empty, by slot. Valid until the next call.
    std::span<const SlotFit> fitsOf(SubsetId set);
    std::size_t fitCount() const { return masks_.size(); }
    /// Valid until the next new fit.
    SparseBits mask(FitId fit) const { return masks_[fit.index()]; }
    /// The successor for a tuple of fits, given the AND of their masks.
    SubsetId successorOfFits(SymbolId symbol, std::span<const FitId> fits, SparseBits matching);

private:
    struct FitKey {
        SlotId slot;
        /// The size of the set if there is an `otherwise`, which depends on it; else 0.
        std::uint32_t stateCount = 0;

        bool operator==(const FitKey&) const = default;
    };
    struct FitRange {
        std::uint32_t begin = UINT32_MAX;
        std::uint32_t end = 0;
    };
    using PrefixId = Id<struct PrefixTag>;

    void indexLeftSides();
    FitRange computeFits(SubsetId set);
    FitId internFit(FitKey key, SparseBits bits);
    FitId fitAt(SubsetId set, SlotId slot);
    SubsetId computeSuccessor(SymbolId symbol);
    /// Closes the accumulated states under silent rules.
    SubsetId takeClosure();

    const FiniteAutomaton& automaton_;
    Budget& budget_;
    LeftSides leftSides_;
    Buckets<SymbolId, LeftSideId> leftSidesOf_;
    IdVector<SymbolId, std::uint32_t> firstSlot_;
    IdVector<SlotId, Slot> slots_;
    std::vector<SlotId> slotOfWord_;
    /// For each left side its parents, and for each state the bits of the places where it is a child.
    BitsList parents_;
    BitsList places_;
    IdVector<StateId, LeftSideId> silentLeftSide_;

    SubsetTable sets_;
    SubsetId fallback_ = SubsetTable::emptySet;
    BitsList masks_;
    IdVector<FitId, FitKey> fitKeys_;
    HashIndex<FitId> fitIndex_;
    IdVector<SubsetId, FitRange> fitRanges_;
    std::vector<SlotFit> fits_;
    /// A tuple of fits is cached under its last fit and a number for the others.
    PairMap<FitId, PrefixId, PrefixId> prefixes_;
    PairMap<FitId, PrefixId, SubsetId> successors_;

    BitAccumulator stateBits_;
    BitAccumulator placeBits_;
    std::vector<FitId> tuple_;
    std::vector<BitWord> matching_;
    std::vector<BitWord> scratch_;
};

} // namespace espalier
