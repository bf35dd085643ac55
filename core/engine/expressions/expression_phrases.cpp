#include "engine/expressions/expression_phrases.h"

#include <algorithm>

namespace espalier {
namespace {

using Sort = Operator::Sort;

bool needsBrackets(Sort parent, std::size_t position, Sort operand)
{
    if (parent == Sort::Symbol)
        return false;
    const bool groupsToTheLeft = parent == Sort::Concatenation && position == 0;
    return operand == Sort::Union || (operand == Sort::Concatenation && parent != Sort::Union && !groupsToTheLeft);
}

/// Appends what stands before the operand at `position`, or after the last one.
void appendOperator(Sentence& text, const Expression& expression, SubexpressionId id, std::size_t position)
{
    const Operator top = expression.top(id);
    const bool isFirst = position == 0;
    const bool isLast = position == expression.operands(id).size();
    switch (top.sort) {
    case Sort::Empty:
        text << "{}";
        break;
    case Sort::Port:
        text << portPhrase(expression, top.port);
        break;
    case Sort::Symbol:
        if (isFirst)
            text << Name{expression.alphabet()[top.symbol].name} << (isLast ? "" : "(");
        else
            text << (isLast ? ")" : ", ");
        break;
    case Sort::Union:
        text << (isFirst || isLast ? "" : " | ");
        break;
    case Sort::Concatenation:
        if (position == 1)
            text << " ." << portPhrase(expression, top.port) << " ";
        break;
    case Sort::Star:
        if (isLast)
            text << "*" << portPhrase(expression, top.port);
        break;
    }
}

} // namespace

Sentence portPhrase(const Expression& expression, PortId port)
{
    return Sentence("$") << Name{expression.ports()[port]};
}

Sentence expressionPhrase(const Expression& expression, SubexpressionId id, std::size_t most)
{
    struct Frame {
        SubexpressionId id;
        bool isBracketed = false;
        std::size_t position = 0;
    };
    Sentence text;
    for (std::vector<Frame> path{{id}}; !path.empty();) {
        const Frame frame = path.back();
        ++path.back().position;
        appendOperator(text, expression, frame.id, frame.position);
        const std::span<const SubexpressionId> operands = expression.operands(frame.id);
        if (frame.position == operands.size()) {
            text << (frame.isBracketed ? ")" : "");
            path.pop_back();
            continue;
        }
        if (most-- == 0)
            return text << "…";
        const SubexpressionId operand = operands[frame.position];
        path.push_back(
            {operand, needsBrackets(expression.top(frame.id).sort, frame.position, expression.top(operand).sort)});
        text << (path.back().isBracketed ? "(" : "");
    }
    return text;
}

IdVector<SubexpressionId, std::size_t> nestingDepths(const Expression& expression)
{
    IdVector<SubexpressionId, std::size_t> depths(expression.subexpressionCount());
    for (const SubexpressionId id : expression.subexpressions()) {
        const Sort sort = expression.top(id).sort;
        std::size_t position = 0;
        for (const SubexpressionId operand : expression.operands(id)) {
            const bool isInside = sort == Sort::Symbol || needsBrackets(sort, position++, expression.top(operand).sort);
            depths[id] = std::max(depths[id], depths[operand] + (isInside ? 1 : 0));
        }
    }
    return depths;
}

IdVector<StateId, std::string> subexpressionNames(const Expression& expression)
{
    IdVector<StateId, std::string> names;
    std::size_t number = 0;
    for (const SubexpressionId id : expression.subexpressions()) {
        const Operator top = expression.top(id);
        names.push_back(top.sort == Sort::Port ? "$" + expression.ports()[top.port] : "e" + std::to_string(++number));
    }
    return names;
}

} // namespace espalier
