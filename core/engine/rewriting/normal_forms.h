#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/rewriting/system.h"
#include "engine/trace/trace.h"

namespace espalier::rewriting {

/// A rule whose left side has no normal form, or none if every term has one. The left sides are enough: a smallest
/// term without a normal form rewrites to one of them. Polynomial. Reports a step for each left side that has one,
/// after the caller's introduction.
RuleId findRuleWithoutNormalForm(const System& system, Budget& budget, Observer* observer = nullptr);

/// Up to `count` normal forms of a term, smallest first. They share subtrees.
std::vector<Tree> normalFormsOf(const System& system, const Tree& term, std::size_t count, Budget& budget);

/// A deterministic automaton for the terms that no rule applies to. Its states are the proper subterms of left
/// sides, and one for all other terms. Exponential in the largest arity. Reports a step a state.
FiniteAutomaton normalFormAutomaton(const System& system, Budget& budget, Observer* observer = nullptr);

} // namespace espalier::rewriting
