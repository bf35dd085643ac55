#pragma once

#include "engine/base/buckets.h"
#include "engine/base/pair_map.h"
#include "engine/base/sequence_table.h"
#include "engine/base/size_limit.h"
#include "engine/memory/constructions/memory_factor.h"
#include "engine/memory/growing_bits.h"

#include <deque>
#include <set>

namespace espalier {

inline constexpr SizeLimit memoryRuleLimit{5'000'000, translatable("rules")};

/// The product of a visibly automaton and a factor, built from the leaves up. It follows which pushes can lie on top
/// of each state's memory and below each other, so it makes only the states and pops that some run has, if tests
/// could go either way. The arguments must outlive it.
class MemoryProduct {
public:
    /// Whether new names mention the first half. They need not if it accepts everything.
    enum class Naming : std::uint8_t { Pairs, SecondOnly };

    MemoryProduct(const MemoryAutomaton& first, MemoryFactor& second, const MemorySignature& signature, Naming naming,
                  Budget& budget);

    /// Makes the rules between one more state and those before it; false if none is left.
    bool advance();

    /// Before the end, it accepts a part of the language.
    const MemoryAutomaton& automaton() const { return automaton_; }
    std::pair<StateId, StateId> halvesOf(StateId state) const { return states_[state.index()].halves; }
    bool hasFinalState() const { return hasFinalState_; }

private:
    /// A state just after a push, with the symbol pushed.
    using OriginId = Id<struct MemoryOriginTag>;
    /// A set of origins: those on top of a state's memories, or of one part below an origin.
    using PoolId = Id<struct MemoryPoolTag>;
    using TopId = Id<struct MemoryTopTag>;
    using QuestionId = Id<struct MemoryQuestionTag>;

    struct Place {
        RuleId rule;
        std::size_t child = 0;
    };
    struct Pool {
        /// None below an origin.
        StateId state;
        GrowingBits seen;
        GrowingBits sent;
        GrowingBits fresh;
        std::vector<PoolId> successors;
    };
    struct Top {
        SymbolId first;
        SymbolId second;
        Symbol symbol;
    };
    struct Origin {
        TopId top;
        /// The pools of its parts follow one another.
        PoolId firstPart;
    };
    /// What is known of a state with one top.
    struct Topped {
        std::vector<OriginId> origins;
        /// The part and the target of each pop.
        std::set<std::pair<std::size_t, StateId>> pops;
    };
    struct State {
        std::pair<StateId, StateId> halves;
        PoolId pool;
        std::map<TopId, Topped> tops;
        /// Each pop of the first half that pops this state, with the offset of its children in `tuples_`.
        std::vector<std::pair<RuleId, std::size_t>> pops;
    };

    StateId stateOf(StateId first, StateId second);
    TopId topOf(SymbolId first, SymbolId second);
    OriginId originOf(StateId state, TopId top);
    std::vector<MemoryFactor::Move> movesOf(SymbolId symbol, std::span<const StateId> children, SymbolId top);
    void addRule(SymbolId symbol, TopId top, ShapeGuard guard, std::span<const StateId> children, StateId parent);
    void fire(RuleId rule, std::span<const StateId> children);
    void firePop(RuleId rule, std::span<const StateId> children, TopId top);
    void uncover(OriginId origin, std::size_t part, StateId target);
    void pour(PoolId id, SparseBits origins);
    void pour(PoolId pool, OriginId origin);
    void connect(PoolId from, PoolId to);
    void send(PoolId id);
    void arrive(StateId id, OriginId origin);

    const MemoryAutomaton& first_;
    MemoryFactor& second_;
    const MemorySignature& signature_;
    Naming naming_;
    Budget& budget_;
    MemoryAutomaton automaton_;
    IdVector<SymbolId, SymbolId> symbols_;
    Buckets<StateId, Place> places_;
    bool hasPops_ = false;
    bool hasFinalState_ = false;

    /// Deques, so that references outlast new entries.
    std::deque<State> states_;
    std::deque<Pool> pools_;
    PairMap<StateId, StateId, StateId> stateIndex_;
    /// For each state of the first half, its pairs that have been taken up.
    IdVector<StateId, std::vector<StateId>> taken_;
    std::size_t takenCount_ = 0;
    std::vector<StateId> tuples_;
    IdVector<TopId, Top> tops_;
    PairMap<SymbolId, SymbolId, TopId> topIndex_;
    Alphabet topNames_;
    IdVector<OriginId, Origin> origins_;
    PairMap<StateId, TopId, OriginId> originIndex_;
    PairMap<PoolId, PoolId, PoolId> connections_;
    std::deque<PoolId> queue_;
    std::uint64_t arrivalCount_ = 0;
    std::uint64_t childCount_ = 0;
    std::map<std::tuple<SymbolId, TopId, ShapeGuard>, MemoryLabelId> labels_;
    /// The second half's answers, by symbol, top and children.
    SequenceTable<QuestionId, StateId> questions_;
    IdVector<QuestionId, std::vector<MemoryFactor::Move>> answers_;
};

} // namespace espalier
