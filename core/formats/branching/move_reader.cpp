#include "formats/branching/move_label.h"
#include "formats/text/unicode.h"

#include <array>

namespace espalier::branching {
namespace {

/// A regular expression costs time and memory that are quadratic in this.
constexpr std::size_t mostPatternStates = 500;

bool isAtWord(const Lexer& lexer, std::string_view word)
{
    return lexer.isAt(TokenKind::Name) && asciiLower(lexer.peek().span.of(lexer.text())) == word;
}

/// Throws if `word` is a slip for `push` or `pop`.
void rejectSlip(const Token& word)
{
    constexpr std::array<std::string_view, 2> keywords{"push", "pop"};
    if (const std::string hint = suggestion(word.text, keywords); word.kind == TokenKind::Name && !hint.empty())
        throw SyntaxError(word.span.begin, i18n("expected 'push' or 'pop', but found %1%2", cited(word.text), hint));
}

MoveLabel::Item stateItem(Token name)
{
    return {std::move(name.text), 0, name.span};
}

std::vector<MoveLabel::Item> readCounts(Lexer& lexer)
{
    std::vector<MoveLabel::Item> items;
    for (lexer.take(); !lexer.accept('}');) {
        if (!items.empty() && !lexer.accept(',') && !lexer.isAt(TokenKind::Name))
            lexer.fail(translatable("',' or the '}' that ends the constraint"));
        items.push_back(stateItem(lexer.expectName(translatable("the name of a state, as in {p, p, q*}"))));
        if (lexer.accept('*'))
            items.back().mark = '*';
    }
    return items;
}

std::vector<MoveLabel::Item> readPattern(Lexer& lexer)
{
    std::vector<MoveLabel::Item> items;
    std::size_t depth = 0;
    std::size_t stateCount = 0;
    do {
        const bool hasOperand = !items.empty() && items.back().mark != '(' && items.back().mark != '|';
        if (lexer.isAt(TokenKind::Name)) {
            if (++stateCount > mostPatternStates)
                lexer.fail(i18n("at most %1 states in a regular expression", mostPatternStates));
            items.push_back(stateItem(lexer.take()));
            continue;
        }
        const std::string_view allowed = hasOperand ? "()|*+?" : "(";
        if (!lexer.isAt(TokenKind::Mark) || allowed.find(lexer.peek().text[0]) == std::string_view::npos)
            lexer.fail(translatable(hasOperand
                                        ? "the name of a state, one of | * + ?, or the ')' that ends the expression"
                                        : "the name of a state or '(', as in (p q* | r+)"));
        items.push_back({{}, lexer.take().text[0]});
        depth = depth + (items.back().mark == '(' ? 1 : 0) - (items.back().mark == ')' ? 1 : 0);
    } while (depth > 0);
    return items;
}

/// The lexer is at `push` or `pop`.
MoveLabel readStackMove(Lexer& lexer, Model model)
{
    MoveLabel label{asciiLower(lexer.take().text) == "push" ? Action::Push : Action::Pop};
    if (model == Model::Stack) {
        if (lexer.isAt('{') || lexer.isAt('('))
            lexer.fail(translatable("the name of a stack symbol (constraints need a 'branching' automaton)"));
        label.symbol = lexer.expectName(translatable("a stack symbol")).text;
    } else if (label.action == Action::Pop) {
        if (lexer.isAt(TokenKind::Name))
            lexer.fail(translatable("nothing after 'pop' (a branching automaton has no stack symbols)"));
    } else if (lexer.isAt('{')) {
        label.pushed = MoveLabel::Pushed::Counts;
        label.items = readCounts(lexer);
    } else if (lexer.isAt('(')) {
        label.pushed = MoveLabel::Pushed::Pattern;
        label.items = readPattern(lexer);
    } else {
        lexer.fail(translatable("a constraint such as {p, p, q*}, or a regular expression such as (p q*)"));
    }
    return label;
}

std::vector<Token> readChildren(Lexer& lexer)
{
    std::vector<Token> children;
    lexer.expect('(', translatable("'(' and two states (trees are binary, and a final state accepts the leaf ⊥)"));
    children.push_back(lexer.expectName(translatable("a state")));
    lexer.expect(',', translatable("',' and a second state (trees are binary)"));
    children.push_back(lexer.expectName(translatable("a state")));
    lexer.expect(')', translatable("')' after two states (trees are binary)"));
    return children;
}

MoveLabel readTypedSymbol(Lexer& lexer)
{
    if (isAtWord(lexer, "ε")) {
        lexer.take();
        return {};
    }
    const Token symbol = lexer.expectName(translatable("a symbol to read, 'push', 'pop' or ε"));
    if (lexer.isAt(TokenKind::Name) || lexer.isAt('{'))
        rejectSlip(symbol);
    MoveLabel label{Action::Branch, symbol.text};
    for (Token& child : lexer.isAt('(') ? readChildren(lexer) : std::vector<Token>())
        label.children.push_back(std::move(child.text));
    return label;
}

} // namespace

MoveTokens readMove(Lexer& lexer, Model model)
{
    MoveTokens move{lexer.expectName(translatable("a rule such as q -> f(p, r) or q => p")), {}, {}};
    if (lexer.accept(TokenKind::Arrow)) {
        move.symbolOffset = lexer.peek().span.begin;
        move.label = {Action::Branch, lexer.expectName(translatable("a symbol")).text};
        if (isAtWord(lexer, "push") || isAtWord(lexer, "pop"))
            lexer.fail(translatable("'(' (a rule that pushes or pops reads nothing, and is written with '=>')"));
        move.targets = readChildren(lexer);
        return move;
    }
    if (!lexer.accept(TokenKind::SilentArrow))
        lexer.fail(translatable("'->' or '=>'"));
    move.targets.push_back(lexer.expectName(translatable("a state")));
    if (isAtWord(lexer, "push") || isAtWord(lexer, "pop")) {
        move.label = readStackMove(lexer, model);
    } else if (!lexer.isAtStatementEnd()) {
        rejectSlip(lexer.peek());
        lexer.fail(translatable("'push', 'pop' or the end of the rule"));
    }
    return move;
}

std::vector<MoveLabel> parseMoveLabels(std::string_view text, Model model)
{
    if (text.find_first_not_of(" \t") == std::string_view::npos)
        return {{}};
    std::vector<MoveLabel> labels;
    for (std::size_t offset = 0;;) {
        // A symbol may be typed without quotes, as `*`, but in a constraint that is a mark.
        Lexer lexer(text);
        lexer.restartAt(offset);
        if (isAtWord(lexer, "push") || isAtWord(lexer, "pop")) {
            labels.push_back(readStackMove(lexer, model));
        } else {
            lexer = Lexer(text, Lexer::Mode::Typed);
            lexer.restartAt(offset);
            labels.push_back(readTypedSymbol(lexer));
        }
        if (lexer.isAt(TokenKind::End))
            return labels;
        if (!lexer.isAt(';') && !lexer.isAt(','))
            lexer.fail(translatable("';' before another label"));
        offset = lexer.peek().span.end;
    }
}

} // namespace espalier::branching
