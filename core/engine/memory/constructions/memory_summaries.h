#pragma once

#include "engine/memory/constructions/memory_factor.h"
#include "engine/trace/sentence.h"

#include <set>

namespace espalier {

/// The deterministic automaton of theorems 1 and 6 of Comon-Lundh, Jacquemard and Perrin, worked out as it is asked.
///
/// A state has a flag (the memory is not a leaf), a set of states, and a relation. The paper relates the states
/// just after the last push to the present ones. Here, states after a push that no pop could tell apart are one
/// numbered *alternative*, the relation starts from those, and the memory symbol holds only what a pop can learn
/// about each. So an automaton without pops gets the subset construction, and a deterministic one hardly grows.
class MemorySummaries final : public MemoryFactor {
public:
    enum class Purpose : std::uint8_t {
        /// It has no state for the empty set.
        SameLanguage,
        /// It is complete, and leaves out of its sets the states that lead to no final one.
        Complement
    };

    /// The arguments must outlive this.
    MemorySummaries(const MemoryAutomaton& automaton, const MemorySignature& signature, Purpose purpose,
                    Budget& budget);

    std::vector<Move> moves(SymbolId symbol, std::span<const StateId> children, SymbolId top) override;
    bool isFinal(StateId state) const override;
    /// The flag, and then the states of each alternative: "1{p,q|q}".
    std::string stateName(StateId state) const override;
    std::string memoryName(SymbolId symbol) const override;
    std::vector<StateId> sourcesOf(StateId state) const override { return sets_[state]; }

    /// "flag 1, set {p, q}, relation {1 ↦ p, 1 ↦ q, 2 ↦ q}".
    Sentence describe(StateId state) const;

private:
    using Alternative = std::uint32_t;
    using Relation = std::vector<std::pair<StateId, Alternative>>;

    struct Summary {
        bool flag = false;
        Relation relation;

        auto operator<=>(const Summary&) const = default;
    };

    /// A pop of `top` that keeps `part` resumes this alternative of that part. For a pop that finds nothing, the
    /// part is the arity.
    struct Resumption {
        SymbolId top;
        std::size_t part = 0;
        Alternative below = 0;

        auto operator<=>(const Resumption&) const = default;
    };
    using Resumptions = std::set<Resumption>;

    struct Cell {
        /// For each part its flag, or false if nothing resumes it.
        std::vector<bool> flags;
        std::vector<Resumptions> alternatives;

        auto operator<=>(const Cell&) const = default;
    };

    std::span<const Relation::value_type> pairsOf(StateId summary, StateId state) const;
    StateId intern(Summary summary);
    SymbolId intern(Cell cell);
    std::vector<Move> push(std::span<const RuleId> rules, std::span<const StateId> children);
    std::vector<Move> pop(std::span<const RuleId> rules, const MemoryCategory& category, StateId child, SymbolId top);
    std::vector<Move> keep(std::span<const RuleId> rules, const MemoryCategory& category,
                           std::span<const StateId> children);

    const MemoryAutomaton& automaton_;
    const MemorySignature& signature_;
    Purpose purpose_;
    Budget& budget_;
    MemoryRuleIndex index_;
    IdVector<SymbolId, SymbolId> symbols_;
    IdVector<StateId, bool> isWanted_;
    /// For each of the automaton's memory symbols, the parts that its pops keep.
    IdVector<SymbolId, std::set<std::size_t>> poppedParts_;

    std::map<Summary, StateId> summaryIndex_;
    IdVector<StateId, const Summary*> summaries_;
    IdVector<StateId, std::vector<StateId>> sets_;
    std::map<Cell, SymbolId> cellIndex_;
    IdVector<SymbolId, const Cell*> cells_;
    std::uint64_t storedCount_ = 0;
};

} // namespace espalier
