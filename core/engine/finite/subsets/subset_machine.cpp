#include "engine/finite/subsets/subset_machine.h"

#include "engine/base/saturating.h"

#include <algorithm>

namespace espalier {
namespace {

/// The cache of successors is emptied when it holds this many.
constexpr std::size_t mostCached = std::size_t{1} << 21U;

} // namespace

SubsetMachine::SubsetMachine(const FiniteAutomaton& automaton, Budget& budget)
    : automaton_(automaton), budget_(budget), leftSides_(automaton), sets_(automaton),
      stateBits_(automaton.states().size()), placeBits_(0)
{
    indexLeftSides();
    if (automaton.otherwise()) {
        stateBits_.add(automaton.otherwise().index());
        fallback_ = takeClosure();
    }
}

void SubsetMachine::indexLeftSides()
{
    leftSidesOf_ = {automaton_.alphabet().size(), [&](const auto& put) {
                        for (const LeftSideId id : leftSides_.ids()) {
                            if (leftSides_[id].symbol)
                                put(leftSides_[id].symbol, id);
                        }
                    }};
    IdVector<LeftSideId, std::uint32_t> bitOf(leftSides_.size());
    for (const SymbolId symbol : automaton_.alphabet().ids()) {
        firstSlot_.push_back(static_cast<std::uint32_t>(slots_.size()));
        std::uint32_t count = 0;
        for (const LeftSideId id : leftSidesOf_[symbol])
            bitOf[id] = count++;
        for (std::uint32_t position = 0; count > 0 && position < automaton_.alphabet()[symbol].arity; ++position) {
            slots_.push_back({symbol, position, static_cast<std::uint32_t>(slotOfWord_.size())});
            slotOfWord_.resize(slotOfWord_.size() + (count - 1) / bitsInWord + 1, slotAt(symbol, position));
        }
    }
    for (const LeftSideId id : leftSides_.ids()) {
        for (const StateId parent : leftSides_.parents(id))
            stateBits_.add(parent.index());
        parents_.add(stateBits_.take());
    }
    placeBits_ = BitAccumulator(slotOfWord_.size() * bitsInWord);
    for (const StateId state : automaton_.states().ids()) {
        for (const auto [id, position] : leftSides_.uses(state)) {
            if (const SymbolId symbol = leftSides_[id].symbol) {
                placeBits_.add(slots_[slotAt(symbol, position)].firstWord * bitsInWord + bitOf[id]);
            } else {
                silentLeftSide_.resize(automaton_.states().size());
                silentLeftSide_[state] = id;
            }
        }
        places_.add(placeBits_.take());
    }
}

std::span<const SubsetMachine::SlotFit> SubsetMachine::fitsOf(SubsetId set)
{
    if (set.index() >= fitRanges_.size())
        fitRanges_.resize(sets_.size());
    if (fitRanges_[set].begin > fitRanges_[set].end)
        fitRanges_[set] = computeFits(set);
    return {fits_.data() + fitRanges_[set].begin, fits_.data() + fitRanges_[set].end};
}

SubsetMachine::FitRange SubsetMachine::computeFits(SubsetId set)
{
    forEachBit(sets_.bits(set), [&](std::uint32_t state) { placeBits_.add(places_[state]); });
    const SparseBits places = placeBits_.take();
    budget_.spend(sets_.stateCount(set) + places.size());
    const auto begin = static_cast<std::uint32_t>(fits_.size());
    for (auto word = places.begin(); word != places.end();) {
        const SlotId slot = slotOfWord_[word->index];
        for (scratch_.clear(); word != places.end() && slotOfWord_[word->index] == slot; ++word)
            scratch_.push_back({word->bits, word->index - slots_[slot].firstWord});
        fits_.push_back({slot, internFit({slot, automaton_.otherwise() ? sets_.stateCount(set) : 0}, scratch_)});
    }
    bitWordLimit.check(masks_.wordCount() + fits_.size());
    return {begin, static_cast<std::uint32_t>(fits_.size())};
}

FitId SubsetMachine::internFit(FitKey key, SparseBits bits)
{
    const std::uint64_t hash = mixHash(mixHash(hashOf(bits), key.slot.index()), key.stateCount);
    FitId fit =
        fitIndex_.find(hash, [&](FitId id) { return fitKeys_[id] == key && std::ranges::equal(mask(id), bits); });
    if (!fit) {
        fit = FitId(masks_.size());
        masks_.add(bits);
        fitKeys_.push_back(key);
        fitIndex_.insert(hash, fit);
    }
    return fit;
}

FitId SubsetMachine::fitAt(SubsetId set, SlotId slot)
{
    const std::span<const SlotFit> fits = fitsOf(set);
    const auto found = std::ranges::lower_bound(fits, slot, {}, &SlotFit::slot);
    return found != fits.end() && found->slot == slot ? found->fit : FitId();
}

SubsetId SubsetMachine::successor(SymbolId symbol, std::span<const SubsetId> children)
{
    if (!symbol || std::ranges::find(children, SubsetTable::emptySet) != children.end())
        return SubsetTable::emptySet;
    if (!hasRules(symbol))
        return fallback_;
    tuple_.resize(children.size());
    for (std::size_t position = 0; position < children.size(); ++position) {
        tuple_[position] = fitAt(children[position], slotAt(symbol, position));
        if (!tuple_[position])
            return fallback_;
    }
    if (children.empty()) {
        const BitWord onlyLeftSide{1, 0};
        return successorOfFits(symbol, {}, SparseBits(&onlyLeftSide, 1));
    }

    if (successors_.size() + prefixes_.size() >= mostCached) {
        successors_ = {};
        prefixes_ = {};
    }
    // The last fit tells the symbol, so prefixes need differ only from others of their length.
    PrefixId prefix(tuple_.front().index());
    for (std::size_t position = 1; position + 1 < tuple_.size(); ++position) {
        PrefixId& longer = prefixes_.at(tuple_[position], prefix);
        prefix = longer = longer ? longer : PrefixId(prefixes_.size());
    }
    SubsetId& cached = successors_.at(tuple_.back(), prefix);
    if (!cached)
        cached = computeSuccessor(symbol);
    return cached;
}

SubsetId SubsetMachine::computeSuccessor(SymbolId symbol)
{
    SparseBits matching = mask(tuple_.front());
    for (const FitId fit : std::span(tuple_).subspan(1)) {
        intersect(matching, mask(fit), scratch_);
        matching_.swap(scratch_);
        matching = matching_;
    }
    return successorOfFits(symbol, tuple_, matching);
}

SubsetId SubsetMachine::successorOfFits(SymbolId symbol, std::span<const FitId> fits, SparseBits matching)
{
    const std::span<const LeftSideId> leftSides = leftSidesOf_[symbol];
    std::uint64_t matchCount = 0;
    forEachBit(matching, [&](std::uint32_t bit) {
        stateBits_.add(parents_[leftSides[bit].index()]);
        ++matchCount;
    });
    if (automaton_.otherwise()) {
        std::uint64_t tupleCount = 1;
        for (const FitId fit : fits)
            tupleCount = saturatingProduct(tupleCount, fitKeys_[fit].stateCount);
        if (matchCount < tupleCount)
            stateBits_.add(automaton_.otherwise().index());
    }
    budget_.spend(1 + matchCount);
    return takeClosure();
}

SubsetId SubsetMachine::takeClosure()
{
    if (!silentLeftSide_.empty()) {
        std::vector<StateId> open;
        const SparseBits given = stateBits_.take();
        forEachBit(given, [&](std::uint32_t state) { open.emplace_back(state); });
        stateBits_.add(given);
        while (!open.empty()) {
            const LeftSideId silent = silentLeftSide_[open.back()];
            open.pop_back();
            for (const StateId parent : silent ? leftSides_.parents(silent) : std::span<const StateId>()) {
                budget_.spend();
                if (!stateBits_.contains(parent.index()))
                    open.push_back(parent);
                stateBits_.add(parent.index());
            }
        }
    }
    return sets_.intern(stateBits_.take());
}

} // namespace espalier
