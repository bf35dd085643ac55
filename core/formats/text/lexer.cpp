#include "formats/text/lexer.h"

#include "formats/text/names.h"
#include "formats/text/unicode.h"

#include <charconv>

namespace espalier {
namespace {

using namespace std::string_view_literals;

std::size_t prefixLength(std::string_view text, std::string_view ascii, std::string_view unicode)
{
    return text.starts_with(ascii) ? ascii.size() : text.starts_with(unicode) ? unicode.size() : 0;
}

} // namespace

Lexer::Lexer(std::string_view text, Mode mode) : text_(text), mode_(mode)
{
    advance();
}

Token Lexer::take()
{
    Token taken = token_;
    advance();
    return taken;
}

void Lexer::expect(char mark, std::string_view expected)
{
    if (!accept(mark))
        fail(expected);
}

Token Lexer::expectName(std::string_view expected)
{
    if (!isAt(TokenKind::Name))
        fail(expected);
    return take();
}

std::size_t Lexer::expectNumber(std::string_view expected, std::size_t most)
{
    const std::string_view digits = token_.span.of(text_);
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (error == std::errc::invalid_argument || end != digits.data() + digits.size())
        fail(expected);
    if (error != std::errc() || number > most)
        fail(i18n("%1 of at most %2", i18n(expected), most));
    advance();
    return number;
}

void Lexer::fail(std::string_view expected) const
{
    if (isAt(TokenKind::UnclosedQuote))
        throw SyntaxError(token_.span.begin, i18n("expected a closing quote before the end of the line"));
    const std::string_view wanted = i18n(expected);
    const std::string_view skipped = Span{takenEnd_, token_.span.begin}.of(text_);
    if (isAt(TokenKind::LineEnd) ||
        (takenEnd_ > 0 && text_[takenEnd_ - 1] != '\n' && skipped.find('\n') != skipped.npos))
        throw SyntaxError(takenEnd_, i18n("expected %1, but the line ends", wanted));
    if (isAt(TokenKind::End))
        throw SyntaxError(takenEnd_, i18n("expected %1, but the text ends", wanted));

    const bool isOperator = isAt(TokenKind::Mark) && "+*/^~!&|%<."sv.find(token_.text[0]) != std::string_view::npos;
    const bool wantsName = expected.starts_with("a s") || expected.starts_with("a rule");
    throw SyntaxError(token_.span.begin,
                      i18n(isOperator && wantsName ? "expected %1, but found %2; put such a name in double quotes"
                                                   : "expected %1, but found %2",
                           wanted, cited(token_.span.of(text_))));
}

void Lexer::restartAt(std::size_t offset)
{
    offset_ = offset;
    openBrackets_ = 0;
    lineGoesOn_ = false;
    advance();
}

void Lexer::advance()
{
    takenEnd_ = offset_;
    skipBlanks();
    token_.span.begin = offset_;
    scan();
    token_.span.end = offset_;

    if (isAt('('))
        ++openBrackets_;
    else if (isAt(')') && openBrackets_ > 0)
        --openBrackets_;
    lineGoesOn_ =
        isAt(TokenKind::Arrow) || isAt(TokenKind::SilentArrow) || isAt(',') || isAt('|') || isAt('&') || isAt('.');
}

void Lexer::skipBlanks()
{
    while (offset_ < text_.size()) {
        if (text_[offset_] == '#')
            offset_ = std::min(text_.find('\n', offset_), text_.size());
        else if (text_[offset_] == '\n' && (lineGoesOn_ || openBrackets_ > 0))
            ++offset_;
        else if (const std::size_t length = blankLength(text_.substr(offset_)); length > 0)
            offset_ += length;
        else
            return;
    }
}

void Lexer::scan()
{
    const std::string_view rest = text_.substr(offset_);
    const auto found = [&](TokenKind kind, std::size_t length, std::string text = {}) {
        token_.kind = kind;
        token_.text = std::move(text);
        offset_ += length;
    };
    if (rest.empty()) {
        found(TokenKind::End, 0);
    } else if (rest[0] == '\n') {
        found(TokenKind::LineEnd, 1);
    } else if (rest.starts_with("_|_")) {
        found(TokenKind::Name, 3, "⊥");
    } else if (const std::size_t arrow = prefixLength(rest, "->", "→"); arrow > 0) {
        found(TokenKind::Arrow, arrow);
    } else if (const std::size_t silentArrow = prefixLength(rest, "=>", "⇒"); silentArrow > 0) {
        found(TokenKind::SilentArrow, silentArrow);
    } else if (rest[0] == '"') {
        if (const std::size_t length = quotedLength(rest); length > 0)
            found(TokenKind::Name, length, normalised(unquoted(rest.substr(0, length))));
        else
            found(TokenKind::UnclosedQuote, std::min(rest.find('\n'), rest.size()));
    } else if (const std::size_t length = mode_ == Mode::Typed ? typedNameLength(rest) : bareNameLength(rest);
               length > 0) {
        const std::string_view name = rest.substr(0, length);
        const bool hasCommand = name.find('\\') != std::string_view::npos;
        found(TokenKind::Name, length, hasCommand ? normalised(expandTexCommands(name)) : normalised(name));
    } else {
        found(TokenKind::Mark, 1, std::string(1, rest[0]));
    }
}

std::size_t Lexer::typedNameLength(std::string_view rest) const
{
    if (rest[0] == '[') {
        const std::size_t close = rest.find_first_of("]\n");
        return close != std::string_view::npos && rest[close] == ']' ? close + 1 : 0;
    }
    // Around the label of a shared subtree, as in `@1=f(a)`, "=" is a mark.
    if (isAt('@'))
        return bareNameLength(rest);
    if (rest[0] == '=' && isAt(TokenKind::Name))
        return 0;
    std::size_t length = 0;
    for (;;) {
        length += bareNameLength(rest.substr(length));
        const std::string_view next = rest.substr(length);
        if (next.empty() || next.starts_with("->") || next.starts_with("=>") ||
            "+-*/^~!&|%<>=.\\"sv.find(next[0]) == std::string_view::npos)
            return length;
        ++length;
    }
}

} // namespace espalier
