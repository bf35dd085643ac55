#pragma once

#include "engine/trace/sentence.h"
#include "engine/trees/alphabet.h"
#include "formats/text/lexer.h"

namespace espalier {

// What the readers and writers of several kinds need for their own fields.

/// Calls `readItem()` for each item up to the end of the statement. Commas between items are optional.
template <class ReadItem> void readList(Lexer& lexer, const ReadItem& readItem)
{
    while (!lexer.isAtStatementEnd()) {
        do
            readItem();
        while (lexer.accept(','));
    }
}

/// Reads `f/2`.
Symbol readSymbol(Lexer& lexer);

/// Checks the symbols that a block uses against its `alphabet:` fields, which may come later or not at all.
class AlphabetCheck {
public:
    /// Reads the list of an `alphabet:` field.
    void readField(Lexer& lexer);
    void markDeclared() { isDeclared_ = true; }
    void declare(const Symbol& symbol) { declared_.intern(symbol.name, symbol.arity); }
    void use(std::string_view name, std::size_t arity, std::size_t offset);

    const Alphabet& declared() const { return declared_; }
    /// One for the first use of each symbol that a declared alphabet lacks.
    std::vector<SyntaxError> errors() const;

private:
    bool isDeclared_ = false;
    Alphabet declared_;
    Alphabet used_;
    IdVector<SymbolId, std::size_t> firstUses_;
};

void appendAlphabet(std::string& text, const Alphabet& alphabet);

/// A term or an expression in the document's syntax: names are quoted where they must be, and a long line is
/// broken after a `,` or a `|`.
std::string writePhrases(const Sentence& sentence);

} // namespace espalier
