#include "formats/foreign/timbuk_sections.h"

#include "formats/foreign/timbuk.h"
#include "formats/text/lexer.h"
#include "formats/text/splice.h"
#include "formats/text/unicode.h"

#include <algorithm>
#include <array>

namespace espalier {
namespace {

using Section = TimbukSection;

struct Keyword {
    std::string_view word;
    Section section;
};
constexpr std::array<Keyword, 14> keywords{{{"Ops", Section::Ops},
                                            {"Automaton", Section::Automaton},
                                            {"States", Section::States},
                                            {"Final", Section::FinalStates},
                                            {"Transitions", Section::Transitions},
                                            {"Vars", Section::Skipped},
                                            {"TRS", Section::Skipped},
                                            {"Set", Section::Skipped},
                                            {"Patterns", Section::Skipped},
                                            {"Equations", Section::Skipped},
                                            {"Approximation", Section::Skipped},
                                            {"Description", Section::Skipped},
                                            {"Prior", Section::Skipped},
                                            {"Import", Section::Skipped}}};

const Keyword* findKeyword(std::string_view word)
{
    word.remove_suffix(word.ends_with(':') ? 1 : 0);
    const auto* const found = std::ranges::find_if(keywords, [&](const Keyword& keyword) {
        return keyword.word.size() == word.size() && asciiLower(keyword.word) == asciiLower(word);
    });
    return found == keywords.end() ? nullptr : found;
}

bool hasUsualCase(const TimbukToken& keyword)
{
    return keyword.text.starts_with(findKeyword(keyword.text)->word);
}

} // namespace

TimbukSection sectionAt(const TimbukToken& token, const TimbukToken& next)
{
    using Kind = TimbukToken::Kind;
    if (token.kind != Kind::Word || next.kind == Kind::Open || next.kind == Kind::Arrow || next.kind == Kind::Arity)
        return Section::None;
    const Keyword* keyword = findKeyword(token.text);
    if (!keyword || (!token.startsLine && !hasUsualCase(token)))
        return Section::None;
    if (keyword->section == Section::FinalStates && !asciiLower(next.text).starts_with("state"))
        return Section::None;
    return keyword->section;
}

bool endsNameList(const TimbukToken& token, const TimbukToken& next)
{
    const Section section = sectionAt(token, next);
    return section == Section::Skipped ? token.startsLine && hasUsualCase(token) : section != Section::None;
}

std::size_t afterTimbukHeading(std::string_view text)
{
    std::size_t offset = 0;
    for (;;) {
        const std::size_t next = text.find_first_not_of(" \t\n", offset);
        if (next == std::string_view::npos || text[next] != '#')
            return offset;
        offset = lineEnd(text, next);
    }
}

bool isTimbukKeyword(std::string_view word)
{
    return findKeyword(word) != nullptr;
}

bool looksLikeTimbuk(std::string_view text)
{
    text.remove_prefix(afterTimbukHeading(text));
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    if (text.starts_with("(*") || text.starts_with('%'))
        return true;
    // A document may start with a block of an unknown kind, such as `automaton A {`.
    Lexer lexer(text);
    if (lexer.accept(TokenKind::Name) && lexer.accept(TokenKind::Name) && lexer.accept('{') && lexer.isAtStatementEnd())
        return false;
    try {
        return isTimbukKeyword(TimbukScanner(text).next().text);
    } catch (const SyntaxError&) {
        return true; // Only an unclosed Timbuk comment stops the scanner.
    }
}

} // namespace espalier
