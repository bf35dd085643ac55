#include "formats/memory/memory_rule_text.h"

#include "engine/memory/memory_phrases.h"
#include "formats/document/kind_fields.h"
#include "formats/graph/graph_block.h"
#include "formats/text/names.h"
#include "formats/text/unicode.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace espalier {
namespace {

using By = MemoryTest::By;

/// The name at the lexer, unless it is quoted.
std::string_view bareWord(const Lexer& lexer)
{
    const bool isBare = lexer.isAt(TokenKind::Name) && lexer.text()[lexer.peek().span.begin] != '"';
    return isBare ? std::string_view(lexer.peek().text) : std::string_view();
}

/// From 1 up to the largest arity, less one.
std::optional<std::size_t> ordinalIn(std::string_view digits)
{
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (error != std::errc() || end != digits.data() + digits.size() || number == 0 || number > largestDeclaredArity)
        return std::nullopt;
    return number - 1;
}

std::optional<MemoryTest> acceptSign(Lexer& lexer)
{
    struct Sign {
        std::string_view word;
        By by;
        bool isNegated;
    };
    constexpr std::array<Sign, 4> signs{
        {{"≠", By::Equality, true}, {"≁", By::Shape, true}, {"≡", By::Shape, false}, {"≢", By::Shape, true}}};
    for (const Sign& sign : signs) {
        if (bareWord(lexer) == sign.word && lexer.accept(TokenKind::Name))
            return MemoryTest{sign.by, sign.isNegated};
    }
    const bool isNegated = lexer.accept('!');
    if (lexer.accept('='))
        return MemoryTest{By::Equality, isNegated};
    if (lexer.accept('~'))
        return MemoryTest{By::Shape, isNegated};
    if (isNegated)
        return MemoryTest{.by = By::Relation,
                          .isNegated = true,
                          .relation = lexer.expectName(translatable("'=', '~' or the name of a relation")).text};
    return std::nullopt;
}

MemoryTest readSign(Lexer& lexer)
{
    if (const auto sign = acceptSign(lexer))
        return *sign;
    return {.by = By::Relation,
            .relation = lexer.expectName(translatable("'=', '!=', '~', '!~' or the name of a relation")).text};
}

MemoryTest between(MemoryTest test, std::size_t left, std::size_t right)
{
    const bool isSwapped = test.by != By::Relation && left > right;
    test.left = isSwapped ? right : left;
    test.right = isSwapped ? left : right;
    return test;
}

bool isAtChildNumber(const Lexer& lexer)
{
    Lexer ahead = lexer;
    return ordinalIn(bareWord(lexer)) && ahead.accept(TokenKind::Name) &&
           (ahead.isAt(TokenKind::Name) || acceptSign(ahead));
}

} // namespace

std::size_t MemoryLabelReader::variableOf(const Token& name, Side side)
{
    if (side == Side::Right && !variables_.find(name.text))
        throw SyntaxError(name.span.begin,
                          i18n("expected a variable of the left side, but found %1; a constant is written %2",
                               cited(name.text), cited(writeName(name.text) + "()")));
    return variables_.intern(name.text).index();
}

MemoryTerm MemoryLabelReader::readTerm(Side side)
{
    lexer_.expect('[', translatable("'[' and a memory, as in q[], q[u] or q[h(u, v)]"));
    if (lexer_.accept(']'))
        return {{emptyMemory()}};
    MemoryTerm term;
    std::vector<std::size_t> open;
    do {
        if (!open.empty())
            ++term[open.back()].symbol.arity;
        if (lexer_.accept('[')) {
            lexer_.expect(']', "']'");
            term.push_back({emptyMemory()});
        } else if (const Token name = lexer_.expectName(translatable("a variable or a memory symbol"));
                   lexer_.accept('(')) {
            term.push_back({{name.text, 0}});
            if (!lexer_.accept(')')) {
                open.push_back(term.size() - 1);
                continue;
            }
        } else if (name.text == emptyMemory().name) {
            term.push_back({emptyMemory()});
        } else {
            term.push_back({{}, variableOf(name, side)});
        }
        for (; !open.empty() && !lexer_.accept(','); open.pop_back())
            lexer_.expect(')', translatable("',' or ')'"));
    } while (!open.empty());
    lexer_.expect(']', "']'");
    return term;
}

void MemoryLabelReader::readPattern()
{
    label_.patterns.push_back(readTerm(Side::Left));
}

void MemoryLabelReader::readResultAndTest()
{
    label_.result = readTerm(Side::Right);
    if (asciiLower(bareWord(lexer_)) != "if") {
        if (lexer_.isAt(TokenKind::Name))
            lexer_.fail(translatable("'if' and a test, or the end of the rule"));
        return;
    }
    lexer_.take();
    const auto readVariable = [&] {
        const Token name = lexer_.expectName(translatable("a variable"));
        if (!variables_.find(name.text))
            throw SyntaxError(name.span.begin,
                              i18n("expected a variable of the left side, but found %1", cited(name.text)));
        return variables_.find(name.text).index();
    };
    const std::size_t left = readVariable();
    signOffset_ = lexer_.peek().span.begin;
    const MemoryTest sign = readSign(lexer_);
    label_.test = between(sign, left, readVariable());
}

MemoryLabel MemoryLabelReader::take(std::string symbolName)
{
    label_.symbol = {std::move(symbolName), label_.patterns.size()};
    return std::move(label_);
}

std::vector<std::string> MemoryLabelReader::variableNames() const
{
    std::vector<std::string> names;
    for (const VariableId variable : variables_.ids())
        names.push_back(variables_[variable]);
    return names;
}

MemoryRuleTokens readMemoryRule(Lexer& lexer)
{
    MemoryRuleTokens rule;
    MemoryLabelReader reader(lexer);
    rule.symbol = lexer.expectName(translatable("a rule or a field"));
    if (lexer.accept('(') && !lexer.accept(')')) {
        do {
            rule.children.push_back(lexer.expectName(translatable("a state")));
            reader.readPattern();
        } while (lexer.accept(','));
        lexer.expect(')', translatable("',' or ')'"));
    }
    if (!lexer.accept(TokenKind::Arrow))
        lexer.fail(translatable("'->' (a rule with memory is 'f(p[u], q[v]) -> r[h(u, v)]')"));
    rule.parent = lexer.expectName(translatable("a state"));
    reader.readResultAndTest();
    rule.label = reader.take(rule.symbol.text);
    rule.variableNames = reader.variableNames();
    rule.signOffset = reader.signOffset();
    return rule;
}

std::optional<MemoryCategory> acceptCategoryWord(Lexer& lexer)
{
    const std::string word = asciiLower(bareWord(lexer));
    const std::string_view digits = std::string_view(word).substr(std::min<std::size_t>(3, word.size()));
    std::optional<MemoryCategory> category;
    if (word == "push" || word == "int0") {
        category.emplace();
    } else if (word.starts_with("int") && ordinalIn(digits)) {
        category = {MemoryMove::Kind::Keep, *ordinalIn(digits)};
    } else if (word.starts_with("pop") && !digits.empty()) {
        const std::size_t gap = digits.find('_');
        const std::string_view rest = digits.substr(gap == digits.npos ? 1 : gap + 1);
        const auto child = ordinalIn(digits.substr(0, gap == digits.npos ? 1 : gap));
        if (child && (rest.empty() || ordinalIn(rest)))
            category = {MemoryMove::Kind::Pop, *child, ordinalIn(rest).value_or(0), rest.empty()};
    }
    if (category)
        lexer.take();
    return category;
}

bool isAtChildTest(const Lexer& lexer)
{
    Lexer ahead = lexer;
    return isAtChildNumber(lexer) || acceptSign(ahead);
}

MemoryTest readChildTest(Lexer& lexer)
{
    if (!isAtChildNumber(lexer))
        return readSign(lexer);
    const std::size_t left = *ordinalIn(lexer.take().text);
    const MemoryTest sign = readSign(lexer);
    const auto right = ordinalIn(bareWord(lexer));
    if (!right || right == left)
        lexer.fail(translatable("the number of another child, from 1"));
    lexer.take();
    return between(sign, left, *right);
}

std::string categoryMisfit(const MemoryCategory& category, const Symbol& symbol)
{
    if (category.test && category.kind != MemoryMove::Kind::Keep)
        return i18n("only an INT can have a test");
    std::size_t needed = category.kind == MemoryMove::Kind::Push ? 0 : category.child + 1;
    if (category.test)
        needed = std::max({needed, category.test->left + 1, category.test->right + 1});
    if (needed <= symbol.arity)
        return {};
    return i18n(plural(needed, "%1 needs %n child, but %2 has %3", "%1 needs %n children, but %2 has %3"),
                categoryTitle(category, needed), writeName(symbol.name), symbol.arity);
}

std::pair<Symbol, MemoryCategory> readDeclaredCategory(Lexer& lexer)
{
    Symbol symbol = readSymbol(lexer);
    const std::size_t offset = lexer.peek().span.begin;
    const bool isForConstants = asciiLower(lexer.peek().text) == "int0";
    std::optional<MemoryCategory> category = acceptCategoryWord(lexer);
    if (!category) {
        constexpr std::string_view expected = translatable("a category such as push, pop11, int1 or int1 ~");
        constexpr std::array<std::string_view, 7> words{"push", "pop11", "pop12", "pop21", "pop22", "int1", "int2"};
        if (!lexer.isAt(TokenKind::Name))
            lexer.fail(expected);
        throw SyntaxError(offset, i18n("expected %1, but found %2%3", i18n(expected), cited(lexer.peek().text),
                                       suggestion(lexer.peek().text, words)));
    }
    if (!lexer.isAtStatementEnd())
        category->test = readChildTest(lexer);
    const std::string misfit =
        isForConstants && symbol.arity > 0 ? i18n("INT0 is for constants") : categoryMisfit(*category, symbol);
    if (!misfit.empty())
        throw SyntaxError(offset, i18n("expected a category that fits the symbol: %1", misfit));
    return {std::move(symbol), *category};
}

std::string writeDeclaredCategory(const Symbol& symbol, const MemoryCategory& category)
{
    return "category: " + writeSymbol(symbol) + " " + categoryWord(category, symbol.arity) +
           writeMemoryPhrases(categoryTestPhrase(category.test, MemorySpelling::Document));
}

std::string writeMemoryPhrases(const Sentence& sentence)
{
    std::string text;
    for (const Sentence::Phrase& phrase : sentence.phrases())
        text += phrase.role == Sentence::Role::Name ? writeName(phrase.text) : phrase.text;
    return text;
}

} // namespace espalier
