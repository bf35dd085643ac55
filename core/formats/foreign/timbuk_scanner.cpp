#include "formats/foreign/timbuk_scanner.h"

#include "formats/text/names.h"
#include "formats/text/splice.h"
#include "formats/text/unicode.h"

#include <utility>

namespace espalier {
namespace {

std::size_t arrowLength(std::string_view text)
{
    constexpr std::string_view unicodeArrow = "→";
    return text.starts_with("->") ? 2 : text.starts_with(unicodeArrow) ? unicodeArrow.size() : 0;
}

/// The length of the bracketed text that `text` starts with, or 0 if its line ends first.
std::size_t bracketedLength(std::string_view text)
{
    std::size_t depth = 0;
    for (std::size_t at = 0; at < text.size() && text[at] != '\n'; ++at) {
        depth += text[at] == '[' ? 1 : 0;
        if (text[at] == ']' && --depth == 0)
            return at + 1;
    }
    return 0;
}

} // namespace

TimbukToken TimbukScanner::next()
{
    using Kind = TimbukToken::Kind;
    skipBlanks();
    const std::size_t begin = offset_;
    const auto token = [&](Kind kind, std::size_t end) {
        offset_ = end;
        return TimbukToken{kind, Span{begin, end}.of(text_), begin, end, std::exchange(atLineStart_, false)};
    };
    if (begin == text_.size())
        return token(Kind::End, begin);
    const char first = text_[begin];
    if (first == '(' || first == ')' || first == ',')
        return token(first == '(' ? Kind::Open : first == ')' ? Kind::Close : Kind::Comma, begin + 1);
    if (const std::size_t length = arrowLength(text_.substr(begin)); length > 0)
        return token(Kind::Arrow, begin + length);
    if (const std::string_view digits = arityAt(begin); !digits.empty()) {
        TimbukToken arity = token(Kind::Arity, static_cast<std::size_t>(digits.data() - text_.data()) + digits.size());
        arity.text = digits;
        return arity;
    }
    return token(Kind::Word, wordEnd());
}

void TimbukScanner::skipBlanks()
{
    while (offset_ < text_.size()) {
        const char byte = text_[offset_];
        if (isAsciiLetter(byte))
            return;
        if (byte == '\n' || byte == ' ' || (byte == '.' && endsWord(offset_))) {
            atLineStart_ = atLineStart_ || byte == '\n';
            ++offset_;
        } else if (byte == '%') {
            offset_ = lineEnd(text_, offset_);
        } else if (text_.substr(offset_).starts_with("(*")) {
            skipComment();
        } else if (const std::size_t length = blankLength(text_.substr(offset_)); length > 0) {
            offset_ += length;
        } else {
            return;
        }
    }
}

void TimbukScanner::skipComment()
{
    const std::size_t close = text_.find("*)", offset_ + 2);
    if (close == std::string_view::npos)
        throw SyntaxError(offset_, i18n("expected '*)' to close this comment"));
    offset_ = close + 2;
}

bool TimbukScanner::endsWord(std::size_t at) const
{
    // A full stop ends a word only where a blank or comment follows, so `1.5` is one word.
    const bool isFullStop = at < text_.size() && text_[at] == '.';
    const std::string_view rest = text_.substr(isFullStop ? at + 1 : at);
    if (rest.empty() || rest[0] == '\n' || rest[0] == '%' || rest.starts_with("(*") || blankLength(rest) > 0)
        return true;
    return !isFullStop && (rest[0] == '(' || rest[0] == ')' || rest[0] == ',' || arrowLength(rest) > 0);
}

std::string_view TimbukScanner::arityAt(std::size_t at) const
{
    if (text_[at] != ':')
        return {};
    Span digits{at + 1, 0};
    while (const std::size_t length = blankLength(text_.substr(digits.begin)))
        digits.begin += length;
    for (digits.end = digits.begin; digits.end < text_.size() && isDigit(text_[digits.end]);)
        ++digits.end;
    return endsWord(digits.end) ? digits.of(text_) : std::string_view();
}

std::size_t TimbukScanner::wordEnd() const
{
    if (text_[offset_] == '"') {
        if (const std::size_t length = quotedLength(text_.substr(offset_)); length > 0)
            return offset_ + length;
    }
    std::size_t at = offset_;
    bool mayBeBracketed = true;
    for (; at < text_.size(); ++at) {
        const char byte = text_[at];
        if (isAsciiLetter(byte) || isDigit(byte))
            continue;
        if (byte == '[' && mayBeBracketed) {
            const std::size_t length = bracketedLength(text_.substr(at));
            mayBeBracketed = length > 0;
            at += mayBeBracketed ? length - 1 : 0;
        } else if (at > offset_ && (endsWord(at) || !arityAt(at).empty())) {
            break;
        }
    }
    return at;
}

} // namespace espalier
