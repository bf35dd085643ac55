#pragma once

#include "engine/memory/constructions/memory_signature.h"
#include "engine/memory/memory_rule_index.h"

namespace espalier {

/// When a rule of an automaton with shape tests applies.
enum class ShapeGuard : std::uint8_t { Always, Same, Different };

ShapeGuard guardOfMove(const MemoryMove& move);

/// The second half of a product: a visibly automaton with shape tests at most, which may be worked out only as it is
/// asked. Its ⊥ has the id 0.
class MemoryFactor {
public:
    struct Move {
        ShapeGuard guard = ShapeGuard::Always;
        StateId target;
        /// For a push.
        SymbolId pushed = {};
    };

    virtual ~MemoryFactor() = default;

    /// For a symbol of the signature. A pop is given the top of the memory that it pops; for others `top` is none.
    virtual std::vector<Move> moves(SymbolId symbol, std::span<const StateId> children, SymbolId top) = 0;
    virtual bool isFinal(StateId state) const = 0;
    virtual std::string stateName(StateId state) const = 0;
    virtual std::string memoryName(SymbolId symbol) const = 0;
    /// The states of the user's automaton that a state stands for, in increasing order.
    virtual std::vector<StateId> sourcesOf(StateId state) const = 0;
};

/// An automaton as it is. The arguments must outlive this.
class PlainMemoryFactor final : public MemoryFactor {
public:
    PlainMemoryFactor(const MemoryAutomaton& automaton, const MemorySignature& signature, Budget& budget);

    std::vector<Move> moves(SymbolId symbol, std::span<const StateId> children, SymbolId top) override;
    bool isFinal(StateId state) const override { return automaton_.isFinal(state); }
    std::string stateName(StateId state) const override { return automaton_.states()[state]; }
    std::string memoryName(SymbolId symbol) const override { return automaton_.memoryAlphabet()[symbol].name; }
    std::vector<StateId> sourcesOf(StateId state) const override { return {state}; }

private:
    const MemoryAutomaton& automaton_;
    Budget& budget_;
    MemoryRuleIndex index_;
    IdVector<SymbolId, SymbolId> symbols_;
};

} // namespace espalier
