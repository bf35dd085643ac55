#include "tests/reference/expressions.h"

#include <algorithm>

namespace espalier::reference {
namespace {

using Sort = Operator::Sort;
using Language = std::set<std::string>;

char digitOf(PortId port)
{
    return static_cast<char>('0' + port.index());
}

/// Each occurrence of the port takes a tree of its own.
Language substituted(const Language& outer, PortId port, const Language& fillings, std::size_t most)
{
    Language all;
    for (const std::string& tree : outer) {
        Language prefixes{""};
        for (std::size_t at = 0; at < tree.size(); ++at)
            prefixes = joined(prefixes, tree[at] == digitOf(port) ? fillings : Language{tree.substr(at, 1)},
                              most - (tree.size() - at - 1));
        all.merge(prefixes);
    }
    return all;
}

SubexpressionId grow(Expression& expression, std::mt19937& random, std::size_t depth)
{
    const PortId port(below(random, 2));
    const auto add = [&](Operator top, std::size_t count) {
        std::vector<SubexpressionId> operands(count);
        std::ranges::generate(operands, [&] { return grow(expression, random, depth - 1); });
        return expression.add(top, operands);
    };
    const std::size_t choice = depth == 0 ? below(random, 8) : 3 + below(random, 22);
    if (choice == 0 && below(random, 3) == 0)
        return add({Sort::Empty}, 0);
    if (choice < 4)
        return add({Sort::Symbol, SymbolId(choice % 2)}, 0);
    if (choice < 8)
        return add({Sort::Port, {}, port}, 0);
    if (choice < 13)
        return add({Sort::Symbol, SymbolId(2 + choice % 2)}, 1 + choice % 2);
    if (choice < 17)
        return add({Sort::Union}, choice == 13 ? 3 : 2);
    return choice < 22 ? add({Sort::Concatenation, {}, port}, 2) : add({Sort::Star, {}, port}, 1);
}

} // namespace

Language denotedTrees(const Expression& expression, std::size_t mostNodes)
{
    IdVector<SubexpressionId, Language> languages;
    for (const SubexpressionId id : expression.subexpressions()) {
        const Operator top = expression.top(id);
        const std::span<const SubexpressionId> operands = expression.operands(id);
        Language language;
        if (top.sort == Sort::Port || top.sort == Sort::Star)
            language = {std::string(1, digitOf(top.port))};
        else if (top.sort == Sort::Symbol)
            language = {expression.alphabet()[top.symbol].name};
        else if (top.sort == Sort::Concatenation)
            language = substituted(languages[operands[0]], top.port, languages[operands[1]], mostNodes);
        for (const SubexpressionId operand : operands) {
            if (top.sort == Sort::Symbol)
                language = joined(language, languages[operand], mostNodes);
            else if (top.sort == Sort::Union)
                language.insert(languages[operand].begin(), languages[operand].end());
        }
        for (std::size_t before = 0; top.sort == Sort::Star && before != language.size();) {
            before = language.size();
            language.merge(substituted(languages[operands[0]], top.port, language, mostNodes));
        }
        languages.push_back(std::move(language));
    }
    Language whole = languages[expression.value()];
    std::erase_if(whole, [](const std::string& tree) { return tree.find_first_of("0123456789") != tree.npos; });
    return whole;
}

Expression randomExpression(std::mt19937& random)
{
    Expression expression;
    expression.addSymbols(smallAlphabet());
    expression.addPort("1");
    expression.addPort("left port");
    SubexpressionId value = grow(expression, random, 4);
    for (const PortId port : expression.ports().ids()) {
        if (below(random, 3) > 0)
            value = expression.add({Sort::Concatenation, {}, port}, std::vector{value, grow(expression, random, 1)});
    }
    expression.setValue(value);
    return expression;
}

} // namespace espalier::reference
