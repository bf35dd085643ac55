#pragma once

#include "engine/finite/constructions/construction.h"

#include <optional>

namespace espalier {

/// A trimmed automaton without silent rules for the same language, in which states that simulate each other are
/// one; see Simulation. A root state that another simulates goes, and so does a rule whose children are simulated
/// by those of another with its parent and symbol. Polynomial. Reports the sweeps, then a step a state.
Construction reduce(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

/// Reducing a larger automaton first is quick, and can spare a construction most of its work.
inline constexpr std::size_t mostRulesUnreduced = 300;

/// What another construction works on in place of its operand, which must outlive this: its reduction, if it is
/// large, not deterministic bottom-up and without `otherwise`, and the simulation stays within its limits.
class ReducedOperand {
public:
    ReducedOperand(const FiniteAutomaton& operand, Budget& budget);

    const FiniteAutomaton& operator*() const { return reduced_ ? reduced_->automaton : *operand_; }
    bool isReduced() const { return reduced_.has_value(); }
    /// Replaces these states by those of the operand that they stand for, in increasing order.
    void traceBack(std::vector<StateId>& states) const;

private:
    const FiniteAutomaton* operand_;
    std::optional<Construction> reduced_;
};

} // namespace espalier
