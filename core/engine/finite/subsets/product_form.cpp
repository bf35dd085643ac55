#include "engine/finite/subsets/product_form.h"

namespace espalier {
namespace {

class Exploration {
public:
    Exploration(const FiniteAutomaton& automaton, Budget& budget)
        : alphabet_(automaton.alphabet()), budget_(budget), machine_(automaton, budget), form_{SubsetTable(automaton)},
          slots_(machine_.slotCount()), filledSlots_(alphabet_.size())
    {
    }

    ProductForm run()
    {
        bool hasUnreadSymbol = false;
        for (const SymbolId symbol : alphabet_.ids()) {
            if (alphabet_[symbol].arity == 0)
                addRule(symbol, {}, machine_.successor(symbol, {}));
            hasUnreadSymbol = hasUnreadSymbol || !machine_.hasRules(symbol);
        }
        for (std::size_t next = 0; next < form_.stateCount(); ++next) {
            const StateId state(next);
            const auto fits = machine_.fitsOf(form_.subsetOf[state]);
            form_.statesWithFit.resize(machine_.fitCount());
            form_.slotOfFit.resize(machine_.fitCount());
            lastSeen_.resize(machine_.fitCount());
            for (const auto [slot, fit] : fits) {
                form_.statesWithFit[fit].push_back(state);
                if (form_.statesWithFit[fit].size() == 1)
                    addFit(slot, fit);
            }
            if (hasUnreadSymbol || fits.size() < machine_.slotCount())
                reach(machine_.fallback());
        }
        form_.sets = std::move(machine_.sets());
        return std::move(form_);
    }

private:
    struct FitWord {
        std::uint64_t bits = 0;
        FitId fit;
    };
    struct KnownFits {
        std::size_t count = 0;
        /// For each word of the slot's masks, the fits in which it is not zero.
        std::vector<std::vector<FitWord>> byWord;
    };
    /// The choice of a fit for one position.
    struct Level {
        /// The left sides that the earlier choices leave.
        std::vector<BitWord> matching;
        std::vector<FitId> candidates;
        std::size_t next = 0;
    };

    StateId reach(SubsetId set)
    {
        if (set.index() >= stateOf_.size())
            stateOf_.resize(machine_.sets().size());
        if (!stateOf_[set]) {
            stateOf_[set] = StateId(form_.stateCount());
            form_.subsetOf.push_back(set);
            if (set == machine_.fallback())
                form_.fallback = stateOf_[set];
        }
        return stateOf_[set];
    }

    void addRule(SymbolId symbol, std::span<const FitId> fits, SubsetId set)
    {
        const StateId parent = reach(set);
        if (parent == form_.fallback)
            return;
        form_.rules.push_back({symbol, parent, static_cast<std::uint32_t>(form_.ruleFits.size()),
                               static_cast<std::uint32_t>(fits.size())});
        form_.ruleFits.insert(form_.ruleFits.end(), fits.begin(), fits.end());
        productRuleLimit.check(form_.ruleFits.size());
    }

    void addFit(SlotId slot, FitId fit)
    {
        form_.slotOfFit[fit] = slot;
        KnownFits& known = slots_[slot];
        for (const BitWord& word : machine_.mask(fit)) {
            if (word.index >= known.byWord.size())
                known.byWord.resize(word.index + 1);
            known.byWord[word.index].push_back({word.bits, fit});
        }
        const SymbolId symbol = machine_.slot(slot).symbol;
        filledSlots_[symbol] += known.count++ == 0 ? 1 : 0;
        if (filledSlots_[symbol] == alphabet_[symbol].arity)
            combine(machine_.slot(slot), fit);
    }

    /// Adds the rules for the tuples of known fits that have the newest one, so each tuple comes up once.
    void combine(const SubsetMachine::Slot& slot, FitId newest)
    {
        const std::size_t arity = alphabet_[slot.symbol].arity;
        levels_.resize(std::max(levels_.size(), arity + 1));
        tuple_.resize(arity);
        const auto enter = [&](std::size_t position) {
            Level& level = levels_[position];
            level.next = 0;
            if (position == slot.position)
                level.candidates = {newest};
            else
                findCandidates(level, slots_[machine_.slotAt(slot.symbol, position)]);
        };
        levels_[0].matching.assign(machine_.mask(newest).begin(), machine_.mask(newest).end());
        enter(0);
        for (std::size_t depth = 1; depth > 0;) {
            Level& level = levels_[depth - 1];
            if (level.next == level.candidates.size()) {
                --depth;
                continue;
            }
            tuple_[depth - 1] = level.candidates[level.next++];
            std::vector<BitWord>& matching = levels_[depth].matching;
            intersect(level.matching, machine_.mask(tuple_[depth - 1]), matching);
            if (depth < arity)
                enter(depth++);
            else
                addRule(slot.symbol, tuple_, machine_.successorOfFits(slot.symbol, tuple_, matching));
        }
    }

    void findCandidates(Level& level, const KnownFits& known)
    {
        ++search_;
        level.candidates.clear();
        for (const BitWord& word : level.matching) {
            if (word.index >= known.byWord.size())
                break;
            budget_.spend(1 + known.byWord[word.index].size());
            for (const FitWord& other : known.byWord[word.index]) {
                if ((word.bits & other.bits) != 0 && std::exchange(lastSeen_[other.fit], search_) != search_)
                    level.candidates.push_back(other.fit);
            }
        }
        if (level.candidates.size() < known.count)
            reach(machine_.fallback());
    }

    const Alphabet& alphabet_;
    Budget& budget_;
    SubsetMachine machine_;
    ProductForm form_;
    IdVector<SubsetId, StateId> stateOf_;
    IdVector<SlotId, KnownFits> slots_;
    IdVector<SymbolId, std::size_t> filledSlots_;
    std::vector<Level> levels_;
    std::vector<FitId> tuple_;
    IdVector<FitId, std::uint64_t> lastSeen_;
    std::uint64_t search_ = 0;
};

} // namespace

ProductForm reachableSubsets(const FiniteAutomaton& automaton, Budget& budget)
{
    return Exploration(automaton, budget).run();
}

} // namespace espalier
