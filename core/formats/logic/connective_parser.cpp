#include "formats/logic/connective_parser.h"

#include <algorithm>
#include <array>
#include <utility>

namespace espalier::logic {
namespace {

/// Loosest first.
constexpr std::array<std::pair<Sign, Connective>, 4> binaries{{{Sign::Iff, Connective::Iff},
                                                               {Sign::Implies, Connective::Implies},
                                                               {Sign::Or, Connective::Or},
                                                               {Sign::And, Connective::And}}};
constexpr int tightest = binaries.size();

int precedenceOf(Sign sign)
{
    const auto* found = std::ranges::find(binaries, sign, &std::pair<Sign, Connective>::first);
    return found == binaries.end() ? -1 : static_cast<int>(found - binaries.begin());
}

Part makePart(Connective connective, std::size_t begin, std::vector<PartId> operands = {})
{
    Part part;
    part.connective = connective;
    part.begin = begin;
    part.operands = std::move(operands);
    return part;
}

} // namespace

Skeleton ConnectiveParser::readFormula()
{
    readJoined(0);
    if (!lexer_.isAt(Sign::End))
        lexer_.fail(translatable("'&', '|', '->', '<->' or the end of the formula"));
    return std::move(skeleton_);
}

VariableId ConnectiveParser::findVariable(const std::string& name) const
{
    const auto found = scope_.find(name);
    return found == scope_.end() || found->second.empty() ? VariableId() : found->second.back();
}

VariableId ConnectiveParser::declareFree(const std::string& name)
{
    return skeleton_.freeVariables.emplace_back(bind(name));
}

VariableId ConnectiveParser::bind(const std::string& name)
{
    skeleton_.variables.push_back(name);
    return scope_[name].emplace_back(skeleton_.variables.size() - 1);
}

PartId ConnectiveParser::readJoined(int loosest)
{
    const std::size_t begin = lexer_.peek().span.begin;
    // Brackets and the connective inside them are one level of nesting, but two calls.
    if (++depth_ > 2 * deepestNesting + 1)
        refuseNesting(begin);
    PartId left = readOperand();
    for (int precedence = precedenceOf(lexer_.peek().sign); precedence >= loosest;
         precedence = precedenceOf(lexer_.peek().sign)) {
        const auto [sign, connective] = binaries[static_cast<std::size_t>(precedence)];
        const bool isChain = connective == Connective::And || connective == Connective::Or;
        std::vector<PartId> operands{left};
        while ((isChain || operands.size() == 1) && lexer_.accept(sign))
            operands.push_back(readJoined(connective == Connective::Implies ? precedence : precedence + 1));
        left = add(makePart(connective, begin, std::move(operands)));
    }
    --depth_;
    return left;
}

PartId ConnectiveParser::readOperand()
{
    const std::size_t begin = lexer_.peek().span.begin;
    if (lexer_.accept(Sign::Not))
        return add(makePart(Connective::Not, begin, {readJoined(tightest)}));
    if (lexer_.accept(Sign::Open)) {
        const PartId inner = readJoined(0);
        lexer_.expect(Sign::Close, translatable("'&', '|', '->', '<->' or ')'"));
        return inner;
    }
    if (lexer_.isAt(Sign::Exists) || isAtKeyword("exists"))
        return readQuantified(Connective::Exists);
    if (lexer_.isAt(Sign::Forall) || isAtKeyword("forall"))
        return readQuantified(Connective::Forall);
    if (isAtKeyword("true") || isAtKeyword("false")) {
        const Connective constant = lexer_.isAtWord("true") ? Connective::True : Connective::False;
        lexer_.take();
        return add(makePart(constant, begin));
    }
    if (!lexer_.isAt(Sign::Name))
        lexer_.fail(translatable("a formula"));
    Part atom = makePart(Connective::Atom, begin);
    atom.atom = readAtom();
    return add(std::move(atom));
}

PartId ConnectiveParser::readQuantified(Connective quantifier)
{
    std::vector<Part> quantifiers;
    const std::size_t begin = lexer_.take().span.begin;
    do {
        const FormulaToken name = lexer_.expect(Sign::Name, translatable("a variable"));
        quantifiers.push_back(makePart(quantifier, quantifiers.empty() ? begin : name.span.begin));
        quantifiers.back().variable = bind(name.text);
    } while (lexer_.accept(Sign::Comma));
    lexer_.expect(Sign::Dot, translatable("',' or '.' after the variable"));
    PartId body = readJoined(0);
    for (; !quantifiers.empty(); quantifiers.pop_back()) {
        scope_[skeleton_.variables[quantifiers.back().variable]].pop_back();
        quantifiers.back().operands = {body};
        body = add(std::move(quantifiers.back()));
    }
    return body;
}

// No name is reserved, so a word that starts an atom, as in `true = x` or `exists in X`, is a name.
bool ConnectiveParser::isAtKeyword(std::string_view word) const
{
    if (!lexer_.isAtWord(word))
        return false;
    FormulaLexer ahead = lexer_;
    ahead.take();
    if (ahead.isAtWord("in") || ahead.isAtWord("subset")) {
        ahead.take();
        return !ahead.isAt(Sign::Name);
    }
    constexpr std::array inAtoms{Sign::Open,        Sign::Equal, Sign::Unequal, Sign::Less,
                                 Sign::LessOrEqual, Sign::In,    Sign::Subset};
    return std::ranges::find(inAtoms, ahead.peek().sign) == inAtoms.end();
}

PartId ConnectiveParser::add(Part part)
{
    std::size_t height = 0;
    for (const PartId operand : part.operands)
        height = std::max(height, heights_[operand] + 1);
    if (height > deepestNesting)
        refuseNesting(part.begin);
    part.end = lexer_.takenEnd();
    heights_.push_back(height);
    skeleton_.parts.push_back(std::move(part));
    return skeleton_.root();
}

void ConnectiveParser::refuseNesting(std::size_t offset)
{
    throw SyntaxError(offset,
                      i18n("expected a formula that nests at most %1 deep, but this one is deeper", deepestNesting));
}

} // namespace espalier::logic
