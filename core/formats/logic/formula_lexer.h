#pragma once

#include "engine/trees/tree.h"
#include "formats/text/diagnostic.h"

namespace espalier::logic {

enum class Sign : std::uint8_t {
    Name,
    Open,
    Close,
    Comma,
    Dot,
    Not,
    And,
    Or,
    Implies,
    Iff,
    Equal,
    Unequal,
    Less,
    LessOrEqual,
    /// These four are `∃ ∀ ∈ ⊆`. Spelt out they are names, as no name is reserved.
    Exists,
    Forall,
    In,
    Subset,
    /// Any other character, or a quote that is not closed.
    Other,
    /// The end of the text, of a block, or of a line that does not go on.
    End,
};

struct FormulaToken {
    Sign sign = Sign::End;
    Span span;
    /// A name, unquoted and normalised.
    std::string text;
};

/// Splits a formula into tokens. Unlike `Lexer`, it ends a name at `¬ ∧ ∨ ↔ ∃ ∀ ∈ ⊆ ≤ ≠`. A copy is a bookmark.
/// The `expect` functions throw SyntaxError.
class FormulaLexer {
public:
    enum class Lines : std::uint8_t {
        /// A line goes on only while a bracket is open, or after a comma, a dot or a binary connective.
        AsInDocuments,
        /// Line breaks are blanks.
        Joined,
    };

    /// Reads `text` from `offset` on. After a statement of a document, call `Lexer::restartAt(takenEnd())`.
    explicit FormulaLexer(std::string_view text, Lines lines = Lines::Joined, std::size_t offset = 0);

    std::string_view text() const { return text_; }
    const FormulaToken& peek() const { return token_; }
    FormulaToken take();
    /// Where the last token that was taken ends.
    std::size_t takenEnd() const { return takenEnd_; }

    bool isAt(Sign sign) const { return token_.sign == sign; }
    /// Whether the token is this lower-case word, without quotes and in any letter case.
    bool isAtWord(std::string_view word) const;
    bool accept(Sign sign);
    FormulaToken expect(Sign sign, std::string_view expected);
    /// Reads a term such as `f(x, a)`. Variables come as leaves.
    Tree expectTerm(std::string_view expected);
    /// Throws "expected ..., but found ..." at the current token.
    [[noreturn]] void fail(std::string_view expected) const;

private:
    void advance();
    void skipBlanks();
    void scan();

    std::string_view text_;
    Lines lines_;
    FormulaToken token_;
    std::size_t offset_;
    std::size_t takenEnd_ = 0;
    std::size_t openBrackets_ = 0;
    bool lineGoesOn_ = false;
};

} // namespace espalier::logic
