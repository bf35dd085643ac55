#include "engine/words/word.h"

#include <array>
#include <bit>
#include <ranges>

namespace espalier::words {

bool isLetter(char32_t character)
{
    const bool isControl = (character < 0x20 && character != U'\t') || (character >= 0x7F && character < 0xA0);
    const bool isSurrogate = character >= 0xD800 && character < 0xE000;
    return !isControl && !isSurrogate && character != 0x2028 && character != 0x2029 && character <= 0x10FFFF;
}

std::string toUtf8(WordView word)
{
    constexpr std::array<unsigned, 4> leads{0x00, 0xC0, 0xE0, 0xF0};
    std::string text;
    for (const Letter letter : word) {
        const unsigned more = letter < 0x80 ? 0 : letter < 0x800 ? 1 : letter < 0x10000 ? 2 : 3;
        text += static_cast<char>(leads.at(more) | letter >> (6 * more));
        for (unsigned left = more; left-- > 0;)
            text += static_cast<char>(0x80U | (letter >> (6 * left) & 0x3FU));
    }
    return text;
}

std::string toUtf8(Letter letter)
{
    return toUtf8(WordView(&letter, 1));
}

Word fromUtf8(std::string_view text)
{
    Word word;
    for (std::size_t at = 0; at < text.size();) {
        const auto lead = static_cast<unsigned char>(text[at++]);
        const auto length = static_cast<unsigned>(std::countl_one(lead));
        if (length == 1 || length > 4 || at + length > text.size() + 1) {
            word += U'\uFFFD';
            continue;
        }
        Letter letter = lead & (0x7FU >> length);
        for (unsigned done = 1; done < length; ++done)
            letter = letter << 6U | (static_cast<unsigned char>(text[at++]) & 0x3FU);
        word += letter;
    }
    return word;
}

Tree wordTree(WordView word)
{
    Tree tree;
    NodeId rest = tree.add(endOfWord);
    for (const char32_t letter : std::ranges::reverse_view(word))
        rest = tree.add(toUtf8(letter), std::span(&rest, 1));
    return tree;
}

std::optional<Word> wordOf(const Tree& tree)
{
    if (tree.nodeCount() == 0 || tree.hasHoles())
        return std::nullopt;
    IdVector<SymbolId, Letter> letters;
    for (const SymbolId id : tree.alphabet().ids()) {
        const Symbol& symbol = tree.alphabet()[id];
        const Word name = fromUtf8(symbol.name);
        if (symbol.arity == 0 ? symbol.name != endOfWord : symbol.arity > 1 || name.size() != 1)
            return std::nullopt;
        letters.push_back(name[0]);
    }
    Word word;
    for (NodeId node = tree.root(); !tree.children(node).empty(); node = tree.children(node)[0])
        word += letters[tree.symbol(node)];
    return word;
}

Alphabet treeAlphabet(WordView letters)
{
    Alphabet alphabet;
    for (const Letter letter : letters)
        alphabet.intern(toUtf8(letter), 1);
    alphabet.intern(endOfWord, 0);
    return alphabet;
}

std::string letterName(Letter letter)
{
    return letter == U' ' || letter == U'\u00A0' ? "␣" : letter == U'\t' ? "⇥" : toUtf8(letter);
}

Sentence wordPhrase(WordView word, std::size_t mostLetters)
{
    if (word.empty())
        return Sentence() << Name{"ε"};
    const bool isQuoted = word.find_first_of(U",ελ") != WordView::npos;
    Sentence phrase(isQuoted ? "‘" : "");
    for (const Letter letter : word.substr(0, mostLetters))
        phrase << Name{letterName(letter)};
    return phrase << (word.size() > mostLetters ? "…" : "") << (isQuoted ? "’" : "");
}

} // namespace espalier::words
