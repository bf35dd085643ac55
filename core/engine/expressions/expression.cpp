#include "engine/expressions/expression.h"

#include "engine/base/saturating.h"

#include <algorithm>
#include <unordered_set>

namespace espalier {

void Expression::addSymbols(const Alphabet& alphabet)
{
    for (const SymbolId symbol : alphabet.ids())
        addSymbol(alphabet[symbol].name, alphabet[symbol].arity);
}

SubexpressionId Expression::add(Operator top, std::span<const SubexpressionId> operands)
{
    Node node{top, static_cast<std::uint32_t>(operands_.size()), static_cast<std::uint32_t>(operands.size())};
    std::uint64_t hash =
        mixHash(mixHash(static_cast<std::uint64_t>(top.sort) << 32U, top.symbol.index()), top.port.index());
    for (const SubexpressionId operand : operands) {
        hash = mixHash(hash, operand.index());
        node.size = saturatingSum(node.size, size(operand));
    }
    const auto isSame = [&](SubexpressionId id) {
        return nodes_[id].top == top && std::ranges::equal(this->operands(id), operands);
    };
    if (const SubexpressionId known = index_.find(hash, isSame))
        return known;
    const SubexpressionId id(nodes_.size());
    nodes_.push_back(node);
    operands_.insert(operands_.end(), operands.begin(), operands.end());
    index_.insert(hash, id);
    return id;
}

std::vector<SubexpressionId> postOrder(const Expression& expression, SubexpressionId top)
{
    std::vector<SubexpressionId> order;
    std::unordered_set<std::uint32_t> seen;
    std::vector<std::pair<SubexpressionId, std::size_t>> path{{top, 0}};
    while (!path.empty()) {
        const std::span<const SubexpressionId> operands = expression.operands(path.back().first);
        if (const std::size_t next = path.back().second++; next == operands.size()) {
            order.push_back(path.back().first);
            path.pop_back();
        } else if (seen.insert(operands[next].index()).second) {
            path.emplace_back(operands[next], 0);
        }
    }
    return order;
}

} // namespace espalier
