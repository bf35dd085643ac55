#include "formats/logic/formula_lexer.h"

#include "formats/text/names.h"
#include "formats/text/term.h"
#include "formats/text/unicode.h"

#include <algorithm>
#include <array>

namespace espalier::logic {
namespace {

struct Spelling {
    std::string_view text;
    Sign sign;
};

// A spelling comes before those that it starts with.
constexpr auto spellings = std::to_array<Spelling>({
    {"(", Sign::Open},         {")", Sign::Close},       {",", Sign::Comma},  {".", Sign::Dot},
    {"!=", Sign::Unequal},     {"≠", Sign::Unequal},     {"!", Sign::Not},    {"¬", Sign::Not},
    {"&", Sign::And},          {"∧", Sign::And},         {"|", Sign::Or},     {"∨", Sign::Or},
    {"->", Sign::Implies},     {"→", Sign::Implies},     {"<->", Sign::Iff},  {"↔", Sign::Iff},
    {"<=", Sign::LessOrEqual}, {"≤", Sign::LessOrEqual}, {"<", Sign::Less},   {"=>", Sign::Other},
    {"⇒", Sign::Other},        {"=", Sign::Equal},       {"∃", Sign::Exists}, {"∀", Sign::Forall},
    {"∈", Sign::In},           {"⊆", Sign::Subset},
});

const Spelling* spellingAt(std::string_view text)
{
    const auto* found = std::ranges::find_if(spellings, [&](const Spelling& s) { return text.starts_with(s.text); });
    return found == spellings.end() ? nullptr : found;
}

/// Byte by byte, so that a long formula without blanks is not scanned again for each name.
std::size_t nameLength(std::string_view text)
{
    std::size_t length = 0;
    while (bareNameLength(text.substr(length, 4)) > 0 && (isAscii(text[length]) || !spellingAt(text.substr(length))))
        ++length;
    return length;
}

} // namespace

FormulaLexer::FormulaLexer(std::string_view text, Lines lines, std::size_t offset)
    : text_(text), lines_(lines), offset_(offset)
{
    advance();
}

FormulaToken FormulaLexer::take()
{
    FormulaToken taken = token_;
    advance();
    return taken;
}

bool FormulaLexer::isAtWord(std::string_view word) const
{
    return token_.span.length() == word.size() && asciiLower(token_.span.of(text_)) == word;
}

bool FormulaLexer::accept(Sign sign)
{
    const bool found = isAt(sign);
    if (found)
        advance();
    return found;
}

FormulaToken FormulaLexer::expect(Sign sign, std::string_view expected)
{
    if (!isAt(sign))
        fail(expected);
    return take();
}

Tree FormulaLexer::expectTerm(std::string_view expected)
{
    const std::size_t begin = expect(Sign::Name, expected).span.begin;
    for (std::size_t depth = accept(Sign::Open) ? 1 : 0; depth > 0 && !isAt(Sign::End); advance())
        depth = isAt(Sign::Open) ? depth + 1 : isAt(Sign::Close) ? depth - 1 : depth;
    try {
        Lexer lexer(Span{begin, takenEnd_}.of(text_));
        return readTerm(lexer);
    } catch (const SyntaxError& error) {
        throw SyntaxError(begin + error.offset(), error.what());
    }
}

void FormulaLexer::fail(std::string_view expected) const
{
    const std::string_view found = token_.span.of(text_);
    if (isAt(Sign::Other) && found.starts_with('"'))
        throw SyntaxError(token_.span.begin, i18n("expected a closing quote before the end of the line"));
    if (isAt(Sign::End))
        throw SyntaxError(takenEnd_, i18n("expected %1, but the formula ends", i18n(expected)));
    throw SyntaxError(token_.span.begin, i18n("expected %1, but found %2", i18n(expected), cited(found)));
}

void FormulaLexer::advance()
{
    takenEnd_ = offset_;
    skipBlanks();
    token_.span.begin = offset_;
    scan();
    token_.span.end = offset_;
    if (isAt(Sign::End))
        offset_ = takenEnd_;
    else if (isAt(Sign::Open))
        ++openBrackets_;
    else if (isAt(Sign::Close) && openBrackets_ > 0)
        --openBrackets_;
    lineGoesOn_ = isAt(Sign::Comma) || isAt(Sign::Dot) || isAt(Sign::And) || isAt(Sign::Or) || isAt(Sign::Implies) ||
                  isAt(Sign::Iff);
}

void FormulaLexer::skipBlanks()
{
    const bool crossesLines = lines_ == Lines::Joined || lineGoesOn_ || openBrackets_ > 0;
    while (offset_ < text_.size()) {
        if (text_[offset_] == '#')
            offset_ = std::min(text_.find('\n', offset_), text_.size());
        else if (text_[offset_] == '\n' && crossesLines)
            ++offset_;
        else if (const std::size_t length = blankLength(text_.substr(offset_)); length > 0)
            offset_ += length;
        else
            return;
    }
}

void FormulaLexer::scan()
{
    const std::string_view rest = text_.substr(offset_);
    const auto found = [&](Sign sign, std::size_t length, std::string text = {}) {
        token_.sign = sign;
        token_.text = std::move(text);
        offset_ += length;
    };
    if (rest.empty() || rest[0] == '\n' || (rest[0] == '}' && lines_ == Lines::AsInDocuments)) {
        found(Sign::End, 0);
    } else if (rest.starts_with("_|_")) {
        found(Sign::Name, 3, "⊥");
    } else if (const Spelling* spelling = spellingAt(rest)) {
        found(spelling->sign, spelling->text.size());
    } else if (rest[0] == '"') {
        if (const std::size_t length = quotedLength(rest); length > 0)
            found(Sign::Name, length, normalised(unquoted(rest.substr(0, length))));
        else
            found(Sign::Other, std::min(rest.find('\n'), rest.size()));
    } else if (const std::size_t length = nameLength(rest); length > 0) {
        found(Sign::Name, length, normalised(rest.substr(0, length)));
    } else {
        found(Sign::Other, 1);
    }
}

} // namespace espalier::logic
