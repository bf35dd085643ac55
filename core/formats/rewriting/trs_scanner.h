#pragma once

#include "formats/text/diagnostic.h"

namespace espalier {

/// Splits the formats of `readTrs` into brackets, other marks and names. The `expect` functions throw SyntaxError.
class TrsScanner {
public:
    enum class Dialect : std::uint8_t { Cops, Ari };

    TrsScanner(std::string_view text, Dialect dialect);

    /// The token as written; empty at the end.
    std::string_view peek() const { return token_.of(text_); }
    std::size_t offset() const { return token_.begin; }
    bool isAtEnd() const { return token_.length() == 0; }
    bool isAtName() const { return isName_; }

    /// Marks and keywords match in any letter case.
    bool isAt(std::string_view token) const;

    void skip();
    bool accept(std::string_view token);
    void expect(std::string_view token, std::string_view expected);
    /// Unquoted and normalised.
    std::string expectName(std::string_view expected);
    [[noreturn]] void fail(std::string_view expected) const;
    /// Skips past the bracket that closes an open one, or to the end.
    void skipGroup();

private:
    std::size_t markLength(std::string_view rest) const;

    std::string_view text_;
    Dialect dialect_;
    Span token_;
    bool isName_ = false;
};

} // namespace espalier
