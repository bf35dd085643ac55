#pragma once

#include "engine/finite/constructions/construction.h"

namespace espalier {

struct ProductForm;

/// A deterministic bottom-up automaton whose states are the reachable subsets, but for the empty one.
/// Exponential at worst; see `reachableSubsets`. A large automaton is reduced first. Reports a step a subset.
Construction determinise(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

/// The trees over the same alphabet that the automaton rejects: determinises it, with the empty subset as
/// `otherwise`, and swaps final states and others. Reports a step a subset.
Construction complement(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

/// The complete automaton that `form`, made from `original`, stands for, under the same ids and with sources.
Construction spellOutSubsets(const ProductForm& form, const FiniteAutomaton& original, Budget& budget);

/// Adds the rules of `form` to `result`, where `image` gives each state's id there. Only states that are
/// `isChild` become children. The image of the fallback state, if any, becomes `otherwise` and gets no rules.
void addRulesOf(const ProductForm& form, const IdVector<StateId, StateId>& image,
                const IdVector<StateId, bool>& isChild, FiniteAutomaton& result, Budget& budget);

} // namespace espalier
