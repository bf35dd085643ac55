#pragma once

#include "engine/base/budget.h"
#include "engine/finite/automaton.h"
#include "engine/rewriting/terms.h"
#include "engine/trace/trace.h"

namespace espalier::rewriting {

// What the automata of rewriting systems are built from.

/// "f(a,b)", or for a long term its symbol and number.
std::string shortTermName(const Terms& terms, TermId term);
/// "⟨f(a,b)⟩".
std::string termStateName(const Terms& terms, TermId term);

/// Gives terms states of an automaton, each of which accepts just its term. Both must outlive this.
class TermStates {
public:
    TermStates(const Terms& terms, FiniteAutomaton& automaton);

    /// Adds the states and rules for the subterms that have none yet.
    StateId add(TermId term);
    /// None unless it was added.
    StateId operator[](TermId term) const { return states_[term]; }

private:
    const Terms& terms_;
    FiniteAutomaton& automaton_;
    IdVector<TermId, StateId> states_;
};

/// Accepts just `term`, over the whole alphabet of `terms`.
FiniteAutomaton automatonOfTerm(const Terms& terms, TermId term);

/// Adds f(plain, …, plain) → plain and, unless `marked` is none, f(plain, …, marked, …, plain) → marked.
void addContextRules(FiniteAutomaton& automaton, SymbolId symbol, StateId plain, StateId marked, Budget& budget);

/// Reports an automaton as it grows. Both must outlive this.
class GrowthReport {
public:
    GrowthReport(const FiniteAutomaton& automaton, Observer* observer) : automaton_(automaton), observer_(observer) {}

    bool isWanted() const { return isWatching(observer_); }
    /// Reports `step` with the states and rules that are new since the last one.
    void add(Step step);

private:
    const FiniteAutomaton& automaton_;
    Observer* observer_;
    std::size_t stateCount_ = 0;
    std::size_t ruleCount_ = 0;
};

} // namespace espalier::rewriting
