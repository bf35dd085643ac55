#include "formats/words/word_text.h"

#include "formats/document/block_writer.h"
#include "formats/document/kind_fields.h"
#include "formats/text/names.h"
#include "formats/text/unicode.h"

#include <algorithm>

namespace espalier::words {
namespace {

bool isAllQuoted(std::string_view text)
{
    return text.starts_with('"') && quotedLength(text) == text.size();
}

} // namespace

Word parseWord(std::string_view text)
{
    return text == "ε" ? Word() : lettersOf(isAllQuoted(text) ? unquoted(text) : std::string(text), 0);
}

std::string writeWord(WordView word)
{
    if (word.empty())
        return "ε";
    const std::string text = toUtf8(word);
    const bool hasBlankEnd = blankLength(text) > 0 || blankLength(toUtf8(word.back())) > 0;
    return text == "ε" || hasBlankEnd || isAllQuoted(text) ? espalier::quoted(text) : text;
}

Word lettersOf(std::string_view name, std::size_t offset)
{
    Word letters = fromUtf8(normalised(name));
    if (!std::ranges::all_of(letters, isLetter))
        throw SyntaxError(offset, i18n("expected letters, but found a control character"));
    return letters;
}

std::string writeLetters(WordView letters)
{
    const std::string text = toUtf8(letters);
    return letters.empty()                                   ? "ε"
           : letters.find_first_of(U"ελ∅") == WordView::npos ? writeName(text)
                                                             : espalier::quoted(text);
}

bool isQuoted(const Token& token, const Lexer& lexer)
{
    return token.kind == TokenKind::Name && lexer.text()[token.span.begin] == '"';
}

Word readLetterList(Lexer& lexer)
{
    Word letters;
    readList(lexer, [&] {
        const Token name = lexer.expectName(translatable("a single letter such as a"));
        letters += lettersOf(name.text, name.span.begin);
    });
    return letters;
}

void appendUnusedLetters(std::string& text, WordView all, WordView used)
{
    std::vector<std::string> names;
    for (const Letter letter : all) {
        if (!std::ranges::binary_search(used, letter))
            names.push_back(writeLetters(Word(1, letter)));
    }
    appendList(text, "alphabet", names);
}

void spellOutTests(Block& block)
{
    for (TestCase& test : block.tests) {
        if (const std::string& name = test.tree.name(test.tree.root()); test.tree.nodeCount() == 1 && name != endOfWord)
            test.tree = wordTree(name == "ε" ? Word() : fromUtf8(name));
    }
}

Tree asOneName(const Tree& tree)
{
    const std::optional<Word> word = wordOf(tree);
    if (!word || *word == U"ε" || toUtf8(*word) == endOfWord)
        return tree;
    Tree leaf;
    leaf.add(word->empty() ? "ε" : toUtf8(*word));
    return leaf;
}

} // namespace espalier::words
