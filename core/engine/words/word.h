#pragma once

#include "engine/trace/sentence.h"
#include "engine/trees/tree.h"

#include <optional>

namespace espalier::words {

/// A letter is one Unicode character.
using Letter = char32_t;
using Word = std::u32string;
using WordView = std::u32string_view;

/// False for what a line of text cannot hold: line breaks, controls other than the tab, and surrogates.
bool isLetter(char32_t character);

std::string toUtf8(WordView word);
std::string toUtf8(Letter letter);
/// A byte that starts no character becomes U+FFFD.
Word fromUtf8(std::string_view text);

/// The leaf that ends a word.
inline constexpr std::string_view endOfWord = "⊥";

/// The word abc as the tree a(b(c(⊥))).
Tree wordTree(WordView word);
/// None if the tree is not a word.
std::optional<Word> wordOf(const Tree& tree);
/// The node of a word's tree that is next once `position` letters are read.
inline NodeId nodeAt(WordView word, std::size_t position)
{
    return NodeId(word.size() - position);
}
/// The symbols of the trees of words over these letters.
Alphabet treeAlphabet(WordView letters);

/// The letter as it is drawn: a blank is "␣".
std::string letterName(Letter letter);
/// The letters side by side, or "ε". In quotation marks if it could be taken for something else.
Sentence wordPhrase(WordView word, std::size_t mostLetters = 30);

} // namespace espalier::words
