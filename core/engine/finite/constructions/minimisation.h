#pragma once

#include "engine/finite/constructions/construction.h"

#include <optional>

namespace espalier {

struct Minimisation {
    /// Its sources are states of the operand.
    Construction made;
    /// If somebody watched and the operand is not deterministic bottom-up: the automaton of its subsets, which
    /// the steps speak of in its place.
    std::optional<FiniteAutomaton> shown;
};

/// The minimal complete deterministic bottom-up automaton (Myhill–Nerode; Wu, section 8). Its sink, if it has
/// one, is a state, reached by `otherwise`. Determinises in product form and spells out only the quotient.
/// Reports a step for each block that splits, with the partition as groups, and then a step a new state.
Minimisation minimise(const FiniteAutomaton& given, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
