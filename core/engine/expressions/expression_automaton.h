#pragma once

#include "engine/base/budget.h"
#include "engine/expressions/expression.h"
#include "engine/finite/automaton.h"
#include "engine/trace/trace.h"

namespace espalier {

struct ExpressionAutomaton {
    FiniteAutomaton automaton;
    /// For each state, the subexpression whose trees reach it.
    IdVector<StateId, SubexpressionId> sources;
    /// The ports that no concatenation fills somewhere, so that the trees with them there are lost.
    std::vector<PortId> openPorts;
};

/// A bottom-up automaton with silent rules, linear in the written expression. Reports a step a subexpression.
///
/// It follows Wu's induction, but never reads a port as a symbol: a port is the state of what fills it. So a
/// concatenation translates its right operand first, and a star makes a fresh state before its operand.
ExpressionAutomaton automatonOfExpression(const Expression& expression, Budget& budget, Observer* observer = nullptr);

} // namespace espalier
