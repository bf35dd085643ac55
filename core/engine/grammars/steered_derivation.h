#pragma once

#include "engine/base/budget.h"
#include "engine/grammars/grammar.h"
#include "engine/trace/trace.h"

namespace espalier {

struct SteeredDerivation {
    /// The derived tree, once no nonterminal is left.
    std::shared_ptr<const Tree> tree;
    /// Every rule at every outermost nonterminal, from left to right.
    std::vector<Choice> choices;
    /// For each pick that was used, the number of steps reported before it.
    std::vector<std::size_t> stepsBeforePick;
    Sentence summary;
};

/// Derives outside-in from the start. Each step takes the next of `picks`, an index into the choices
/// there; it stops and offers the choices when the picks run out or one does not fit.
SteeredDerivation steerDerivation(const Grammar& grammar, std::span<const std::size_t> picks, Budget& budget,
                                  Observer* observer = nullptr);

} // namespace espalier
