#pragma once

#include "formats/text/diagnostic.h"

namespace espalier {

struct TimbukToken {
    enum class Kind : std::uint8_t { Word, Open, Close, Comma, Arrow, Arity, End };

    Kind kind = Kind::End;
    /// As written; for `:2` just the digits.
    std::string_view text;
    std::size_t offset = 0;
    std::size_t end = 0;
    bool startsLine = false;
};

/// Splits Timbuk text into tokens, skipping comments and full stops. A word is whatever has no blank,
/// round bracket, comma or arrow in it, except that square brackets and quotes may enclose those.
class TimbukScanner {
public:
    explicit TimbukScanner(std::string_view text, std::size_t offset = 0) : text_(text), offset_(offset) {}

    /// Throws SyntaxError for a comment that is never closed.
    TimbukToken next();

private:
    void skipBlanks();
    void skipComment();
    bool endsWord(std::size_t at) const;
    /// The digits of an arity such as `:2` that starts at `at`; empty if none does.
    std::string_view arityAt(std::size_t at) const;
    std::size_t wordEnd() const;

    std::string_view text_;
    std::size_t offset_;
    bool atLineStart_ = true;
};

} // namespace espalier
