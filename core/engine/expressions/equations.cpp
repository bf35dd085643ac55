#include "engine/expressions/equations.h"

#include "engine/base/i18n.h"
#include "engine/base/saturating.h"

#include <algorithm>
#include <array>
#include <set>

namespace espalier {
namespace {

using Sort = Operator::Sort;

/// Accounts for `port` being replaced by `copies` copies of `filling`.
void recount(Alternative& outer, PortId port, const Alternative& filling, std::uint64_t copies)
{
    outer.ports.erase(port);
    for (const auto& [inner, count] : filling.ports)
        outer.ports[inner] = saturatingSum(outer.ports[inner], saturatingProduct(copies, count));
}

/// Moves the alternatives that have `port` out of `side`.
RightSide extract(RightSide& side, PortId port)
{
    const auto found =
        std::ranges::stable_partition(side, [&](const Alternative& other) { return !other.ports.contains(port); });
    RightSide extracted(std::make_move_iterator(found.begin()), std::make_move_iterator(found.end()));
    side.erase(found.begin(), found.end());
    return extracted;
}

} // namespace

Alternative EquationAlgebra::port(PortId port)
{
    return {add({Sort::Port, {}, port}, {}), {{port, 1}}};
}

Alternative EquationAlgebra::symbol(SymbolId symbol, std::span<const std::vector<PortId>> children)
{
    Alternative result;
    std::vector<SubexpressionId> operands;
    for (const std::vector<PortId>& child : children) {
        std::vector<SubexpressionId> options;
        for (const PortId option : child) {
            options.push_back(add({Sort::Port, {}, option}, {}));
            ++result.ports[option];
        }
        operands.push_back(unionOf(options));
    }
    result.expression = add({Sort::Symbol, symbol, {}}, operands);
    return result;
}

Alternative EquationAlgebra::merged(const RightSide& alternatives)
{
    Alternative result;
    std::vector<SubexpressionId> operands;
    for (const Alternative& alternative : alternatives) {
        budget_.spend(alternative.ports.size());
        operands.push_back(alternative.expression);
        recount(result, {}, alternative, 1);
    }
    result.expression = unionOf(operands);
    return result;
}

RightSide EquationAlgebra::solve(PortId port, RightSide side)
{
    RightSide recursive = extract(side, port);
    std::erase_if(recursive, [&](const Alternative& alternative) { return isPort(alternative, port); });
    if (recursive.empty())
        return side;
    Alternative star = merged(recursive);
    star.expression = add({Sort::Star, {}, port}, std::array{star.expression});
    return {concatenated(std::move(star), port, merged(side))};
}

RightSide EquationAlgebra::substitute(RightSide side, PortId port, const RightSide& solution)
{
    RightSide affected = extract(side, port);
    if (std::erase_if(affected, [&](const Alternative& alternative) { return isPort(alternative, port); }) > 0)
        side.insert(side.end(), solution.begin(), solution.end());

    if (!affected.empty()) {
        // Copies that add no more operators than this read better than a concatenation.
        constexpr std::uint64_t mostAddedOperators = 4;
        const Alternative filling = merged(solution);
        Alternative outer = merged(affected);
        if (saturatingProduct(outer.ports[port] - 1, pool_.size(filling.expression) - 1) > mostAddedOperators) {
            side.push_back(concatenated(std::move(outer), port, filling));
        } else {
            for (Alternative& alternative : affected) {
                alternative.expression = replaced(alternative.expression, port, filling.expression);
                recount(alternative, port, filling, alternative.ports[port]);
                side.push_back(std::move(alternative));
            }
        }
    }
    budget_.spend(side.size());
    std::set<SubexpressionId> seen;
    std::erase_if(side, [&](const Alternative& alternative) { return !seen.insert(alternative.expression).second; });
    return side;
}

SubexpressionId EquationAlgebra::add(Operator top, std::span<const SubexpressionId> operands)
{
    budget_.spend(1 + operands.size());
    const SubexpressionId id = pool_.add(top, operands);
    if (pool_.size(id) > largestExpression)
        throw BudgetExceeded(i18n("the expression would have more than %1 operators", largestExpression));
    if (pool_.subexpressionCount() > largestEquationSystem)
        throw BudgetExceeded(i18n("state elimination would need more than %1 subexpressions", largestEquationSystem));
    return id;
}

SubexpressionId EquationAlgebra::unionOf(std::span<const SubexpressionId> operands)
{
    std::vector<SubexpressionId> flat;
    std::set<SubexpressionId> seen;
    for (const SubexpressionId& operand : operands) {
        const bool isUnion = pool_.top(operand).sort == Sort::Union;
        for (const SubexpressionId part : isUnion ? pool_.operands(operand) : std::span(&operand, 1)) {
            if (seen.insert(part).second)
                flat.push_back(part);
        }
    }
    return flat.size() == 1 ? flat[0] : add({flat.empty() ? Sort::Empty : Sort::Union}, flat);
}

SubexpressionId EquationAlgebra::replaced(SubexpressionId top, PortId port, SubexpressionId filling)
{
    std::map<SubexpressionId, SubexpressionId> changed{{add({Sort::Port, {}, port}, {}), filling}};
    std::vector<SubexpressionId> operands;
    for (const SubexpressionId id : postOrder(pool_, top)) {
        operands.clear();
        for (const SubexpressionId operand : pool_.operands(id)) {
            const auto change = changed.find(operand);
            operands.push_back(change == changed.end() ? operand : change->second);
        }
        budget_.spend(1 + operands.size());
        if (!std::ranges::equal(operands, pool_.operands(id)))
            changed[id] = pool_.top(id).sort == Sort::Union ? unionOf(operands) : add(pool_.top(id), operands);
    }
    return changed.at(top);
}

Alternative EquationAlgebra::concatenated(Alternative outer, PortId port, const Alternative& filling)
{
    outer.expression = add({Sort::Concatenation, {}, port}, std::array{outer.expression, filling.expression});
    recount(outer, port, filling, 1);
    return outer;
}

bool EquationAlgebra::isPort(const Alternative& alternative, PortId port) const
{
    return pool_.top(alternative.expression) == Operator{Sort::Port, {}, port};
}

} // namespace espalier
