#pragma once

#include "engine/words/regex.h"
#include "formats/document/block_reader.h"

namespace espalier::words {

BlockSyntax regexSyntax();

/// A `word-expression` block.
class RegexBlock final : public Block {
public:
    RegexBlock() = default;
    explicit RegexBlock(Regex value);
    std::string_view kind() const override { return regexSyntax().keyword; }

    /// Reads `(a + b)*abb` up to the end of the statement. Each character is a letter; `|` is a union too, ε, λ and
    /// `!` are the empty word, and ∅ and `{}` the empty language. Text in double quotes is read letter for letter.
    /// Throws SyntaxError.
    void readValue(Lexer& lexer);

    Regex regex;
    /// The value as it was written, with all its brackets.
    std::string source;
    Alphabet alphabet = treeAlphabet({});
};

/// The block in the document format, with no final line break.
std::string writeRegexBlock(std::string_view name, const RegexBlock& block);

} // namespace espalier::words
