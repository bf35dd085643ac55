#pragma once

#include "engine/words/word.h"
#include "formats/document/object.h"
#include "formats/text/lexer.h"

namespace espalier::words {

/// A word as the user types it: each character is a letter. "ε" alone is the empty word, and a text that is all
/// in double quotes stands for what is between them.
Word parseWord(std::string_view text);
/// The text that `parseWord` reads as this word.
std::string writeWord(WordView word);

/// The letters of a name, in normal form. Throws SyntaxError at a control character.
Word lettersOf(std::string_view name, std::size_t offset);
/// Letters in the document format, in quotes unless they are a name without ε, λ or ∅; or "ε".
std::string writeLetters(WordView letters);
/// Whether a letter stands for the empty word when it is not in quotes.
constexpr bool meansEmptyWord(Letter letter)
{
    return letter == U'ε' || letter == U'λ';
}
bool isQuoted(const Token& token, const Lexer& lexer);

/// Reads the list of an `alphabet:` field, in which each character of each name is a letter.
Word readLetterList(Lexer& lexer);
/// Appends an `alphabet:` field for those of `all` that are not in `used`. Both are in increasing order.
void appendUnusedLetters(std::string& text, WordView all, WordView used);

/// In `accepts:` and `rejects:` a word may be written as one name. This gives such tests the word's tree.
void spellOutTests(Block& block);
/// The inverse, for one tree, where it is unambiguous.
Tree asOneName(const Tree& tree);

} // namespace espalier::words
