#include "formats/grammars/written_term.h"

#include "engine/trees/alphabet.h"

namespace espalier {

WrittenItem readWrittenItem(Lexer& lexer, std::string_view expected)
{
    Token name = lexer.expectName(expected);
    return {std::move(name.text), name.span.begin};
}

WrittenTerm readWrittenTerm(Lexer& lexer, std::string_view expected)
{
    return readNested(lexer, [&](WrittenTerm& term) {
        term.push_back(readWrittenItem(lexer, expected));
        return lexer.accept('(') && !lexer.accept(')');
    });
}

std::vector<std::string> readParameters(Lexer& lexer, const std::string& noun, const std::string& hint)
{
    std::vector<std::string> parameters;
    if (!lexer.accept('(') || lexer.accept(')'))
        return parameters;
    Alphabet seen;
    do {
        const Token name = lexer.expectName(i18n("a %1", noun));
        if (seen.intern(name.text, 0).index() < parameters.size())
            throw SyntaxError(name.span.begin, i18n("expected a new %1, but found %2 again", noun, cited(name.text)));
        parameters.push_back(name.text);
    } while (lexer.accept(','));
    lexer.expect(')', i18n("',' or ')' (%1)", hint));
    return parameters;
}

} // namespace espalier
