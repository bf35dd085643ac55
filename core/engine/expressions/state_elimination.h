#pragma once

#include "engine/base/budget.h"
#include "engine/expressions/expression.h"
#include "engine/finite/automaton.h"
#include "engine/trace/trace.h"

namespace espalier {

struct MadeExpression {
    Expression expression;
    /// For each subexpression, the states whose equations it solved.
    IdVector<SubexpressionId, std::vector<StateId>> sources;
};

/// An expression with the automaton's language and a port for each state that needs one. Each useful state
/// gives an equation, which is solved with a star and substituted into the others. The state that makes the
/// system grow least goes next. This replaces Wu's table T(i, j, K), whose entries are harder to read.
///
/// The result can be exponential; it throws BudgetExceeded past `largestExpression` operators or
/// `deepestExpressionNesting`. Reports a step a state, all at the end, when the result's ids are known.
MadeExpression expressionOfAutomaton(const FiniteAutomaton& automaton, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
