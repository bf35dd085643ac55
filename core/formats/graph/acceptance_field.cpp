#include "formats/graph/acceptance_field.h"

#include "formats/text/unicode.h"

#include <algorithm>
#include <array>

namespace espalier {

bool readsFinalState(Lexer& lexer)
{
    constexpr std::string_view expected = translatable("'empty-store' or 'final-state'");
    constexpr std::array<std::string_view, 3> modes{"final-state", "empty-store", "empty-stack"};
    const std::size_t begin = lexer.expectName(expected).span.begin;
    if (lexer.accept('-') || lexer.isAt(TokenKind::Name))
        lexer.expectName(expected);
    const std::string_view written = Span{begin, lexer.takenEnd()}.of(lexer.text());
    std::string mode = asciiLower(written);
    std::ranges::replace(mode, ' ', '-');
    std::ranges::replace(mode, '_', '-');
    if (std::ranges::count(modes, mode) == 0)
        throw SyntaxError(begin,
                          i18n("expected %1, but found %2%3", i18n(expected), cited(written), suggestion(mode, modes)));
    return mode == modes[0];
}

} // namespace espalier
