#pragma once

#include "engine/base/budget.h"
#include "engine/expressions/expression.h"

#include <map>

namespace espalier {

/// Building equations throws BudgetExceeded when one has more operators than this.
inline constexpr std::uint64_t largestExpression = 1'000'000;
/// Or when all of them together, or all that was built on the way, have more than this.
inline constexpr std::uint64_t largestEquationSystem = 8'000'000;

/// One operand of the union on the right side of an equation.
struct Alternative {
    SubexpressionId expression;
    /// Each open port with how often it occurs, or with more than that if a union has merged repeats.
    std::map<PortId, std::uint64_t> ports;
};
using RightSide = std::vector<Alternative>;

/// The operations on right sides that state elimination needs, which simplify as they go. No star or
/// concatenation in an operand may be for a port that is still open in the system, so nothing is captured.
class EquationAlgebra {
public:
    /// Everything is built in `pool`, which must outlive the algebra.
    EquationAlgebra(Expression& pool, Budget& budget) : pool_(pool), budget_(budget) {}

    Alternative port(PortId port);
    /// `symbol(children)`, each child the union of some ports.
    Alternative symbol(SymbolId symbol, std::span<const std::vector<PortId>> children);
    /// All the alternatives as one, without repeats; `{}` if there are none.
    Alternative merged(const RightSide& alternatives);

    /// The least solution of `port = side`: A*port .port B, where A holds the alternatives that have the port.
    RightSide solve(PortId port, RightSide side);
    /// `side` with `port` replaced by `solution`: in place where that is short, else by a concatenation.
    RightSide substitute(RightSide side, PortId port, const RightSide& solution);

private:
    SubexpressionId add(Operator top, std::span<const SubexpressionId> operands);
    SubexpressionId unionOf(std::span<const SubexpressionId> operands);
    SubexpressionId replaced(SubexpressionId top, PortId port, SubexpressionId filling);
    Alternative concatenated(Alternative outer, PortId port, const Alternative& filling);
    bool isPort(const Alternative& alternative, PortId port) const;

    Expression& pool_;
    Budget& budget_;
};

} // namespace espalier
