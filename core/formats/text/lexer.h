#pragma once

#include "formats/text/diagnostic.h"

namespace espalier {

enum class TokenKind : std::uint8_t { Name, Arrow, SilentArrow, Mark, UnclosedQuote, LineEnd, End };

struct Token {
    TokenKind kind = TokenKind::End;
    Span span;
    /// A name unquoted and normalised; for a mark, its one character.
    std::string text;
};

/// Splits the document format into tokens, skipping comments and the line breaks of continued lines.
/// A copy is a bookmark. The `expect` functions throw SyntaxError.
class Lexer {
public:
    enum class Mode : std::uint8_t {
        Document,
        /// A term or rule typed on its own, where `+`, `<=`, `[1,2]` and `\wedge` are names without quotes.
        Typed,
    };

    explicit Lexer(std::string_view text, Mode mode = Mode::Document);

    std::string_view text() const { return text_; }
    const Token& peek() const { return token_; }
    Token take();
    /// Where the last token that was taken ends.
    std::size_t takenEnd() const { return takenEnd_; }

    bool isAt(TokenKind kind) const { return token_.kind == kind; }
    bool isAt(char mark) const { return token_.kind == TokenKind::Mark && token_.text[0] == mark; }
    /// Whether the statement is over: at the end of a line, a block or the text.
    bool isAtStatementEnd() const { return isAt(TokenKind::LineEnd) || isAt(TokenKind::End) || isAt('}'); }

    template <class KindOrMark> bool accept(KindOrMark wanted)
    {
        const bool found = isAt(wanted);
        if (found)
            advance();
        return found;
    }

    /// In all of these, `expected` is `translatable`, so that only a failure pays for its translation.
    void expect(char mark, std::string_view expected);
    Token expectName(std::string_view expected);
    std::size_t expectNumber(std::string_view expected, std::size_t most);
    /// Throws "expected ..., but found ..." at the current token.
    [[noreturn]] void fail(std::string_view expected) const;

    /// Reads on from `offset`, outside any bracket.
    void restartAt(std::size_t offset);

private:
    void advance();
    void skipBlanks();
    void scan();
    std::size_t typedNameLength(std::string_view rest) const;

    std::string_view text_;
    Mode mode_;
    Token token_;
    std::size_t offset_ = 0;
    std::size_t takenEnd_ = 0;
    std::size_t openBrackets_ = 0;
    bool lineGoesOn_ = false;
};

} // namespace espalier
