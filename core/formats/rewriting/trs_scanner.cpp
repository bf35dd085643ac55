#include "formats/rewriting/trs_scanner.h"

#include "formats/text/splice.h"
#include "formats/text/unicode.h"

namespace espalier {
namespace {

std::size_t spaceLength(std::string_view rest)
{
    return rest.starts_with('\n') ? 1 : blankLength(rest);
}

} // namespace

TrsScanner::TrsScanner(std::string_view text, Dialect dialect) : text_(text), dialect_(dialect)
{
    skip();
}

std::size_t TrsScanner::markLength(std::string_view rest) const
{
    if (dialect_ == Dialect::Ari)
        return std::string_view("();|\"").find(rest.front()) != std::string_view::npos ? 1 : 0;
    if (rest.starts_with("->"))
        return rest.starts_with("->=") && (rest.size() == 3 || spaceLength(rest.substr(3)) > 0) ? 3 : 2;
    return std::string_view("(),|\"").find(rest.front()) != std::string_view::npos ? 1 : 0;
}

void TrsScanner::skip()
{
    std::size_t at = token_.end;
    while (at < text_.size()) {
        if (dialect_ == Dialect::Ari && text_[at] == ';')
            at = lineEnd(text_, at);
        else if (const std::size_t length = spaceLength(text_.substr(at)))
            at += length;
        else
            break;
    }
    token_ = {at, at};
    isName_ = at < text_.size() && markLength(text_.substr(at)) == 0;
    if (at == text_.size())
        return;
    if (isName_) {
        while (token_.end < text_.size() && spaceLength(text_.substr(token_.end)) == 0 &&
               markLength(text_.substr(token_.end)) == 0)
            ++token_.end;
        return;
    }
    token_.end += markLength(text_.substr(at));
    if (dialect_ == Dialect::Ari && (text_[at] == '|' || text_[at] == '"')) {
        const std::size_t close = text_.find_first_of(std::string{text_[at], '\n'}, at + 1);
        if (close != std::string_view::npos && text_[close] != '\n') {
            token_.end = close + 1;
            isName_ = text_[at] == '|' && close > at + 1;
        }
    }
}

bool TrsScanner::isAt(std::string_view token) const
{
    return token_.length() == token.size() && asciiLower(peek()) == asciiLower(token);
}

bool TrsScanner::accept(std::string_view token)
{
    const bool found = isAt(token);
    if (found)
        skip();
    return found;
}

void TrsScanner::expect(std::string_view token, std::string_view expected)
{
    if (!accept(token))
        fail(expected);
}

std::string TrsScanner::expectName(std::string_view expected)
{
    if (!isName_)
        fail(expected);
    const std::string_view name = peek();
    skip();
    return normalised(name.starts_with('|') ? name.substr(1, name.size() - 2) : name);
}

void TrsScanner::fail(std::string_view expected) const
{
    throw SyntaxError(offset(), isAtEnd() ? i18n("expected %1, but the file ends", i18n(expected))
                                          : i18n("expected %1, but found %2", i18n(expected), cited(peek())));
}

void TrsScanner::skipGroup()
{
    for (std::size_t depth = 1; depth > 0 && !isAtEnd(); skip())
        depth = peek() == "(" ? depth + 1 : peek() == ")" ? depth - 1 : depth;
}

} // namespace espalier
