#include "formats/document/kind_fields.h"

#include "formats/document/block_writer.h"
#include "formats/graph/graph_block.h"
#include "formats/text/names.h"

namespace espalier {

Symbol readSymbol(Lexer& lexer)
{
    Symbol symbol{lexer.expectName(translatable("a symbol such as f/2")).text};
    lexer.expect('/', translatable("'/' and an arity, as in f/2"));
    symbol.arity = lexer.expectNumber(translatable("an arity"), largestDeclaredArity);
    return symbol;
}

void AlphabetCheck::readField(Lexer& lexer)
{
    markDeclared();
    readList(lexer, [&] { declare(readSymbol(lexer)); });
}

void AlphabetCheck::use(std::string_view name, std::size_t arity, std::size_t offset)
{
    if (used_.intern(name, arity).index() == firstUses_.size())
        firstUses_.push_back(offset);
}

std::vector<SyntaxError> AlphabetCheck::errors() const
{
    std::vector<SyntaxError> errors;
    for (const SymbolId id : used_.ids()) {
        if (const Symbol& symbol = used_[id]; isDeclared_ && !declared_.find(symbol.name, symbol.arity))
            errors.emplace_back(firstUses_[id],
                                i18n("expected a symbol of the alphabet, but found %1", cited(writeSymbol(symbol))));
    }
    return errors;
}

void appendAlphabet(std::string& text, const Alphabet& alphabet)
{
    std::vector<std::string> words(alphabet.size());
    for (const SymbolId symbol : alphabet.ids())
        words[symbol.index()] = writeSymbol(alphabet[symbol]);
    appendList(text, "alphabet", words);
}

std::string writePhrases(const Sentence& sentence)
{
    // A break between whole alternatives reads better than one among the children of a symbol.
    constexpr std::size_t widthOutside = 60;
    constexpr std::size_t widthInside = 120;
    std::string text;
    std::size_t lineStart = 0;
    std::size_t depthInSymbol = 0;
    for (const Sentence::Phrase& phrase : sentence.phrases()) {
        if (phrase.role == Sentence::Role::Name) {
            text += writeName(phrase.text);
            continue;
        }
        const std::size_t nameEnd = text.empty() ? SIZE_MAX : text.size();
        for (const char mark : phrase.text) {
            const bool mayBreak = text.ends_with('|') || text.ends_with(',');
            if (mayBreak && text.size() - lineStart > (depthInSymbol > 0 ? widthInside : widthOutside)) {
                lineStart = text.size();
                text += "\n   ";
            }
            if (mark == '(' && (depthInSymbol > 0 || text.size() == nameEnd))
                ++depthInSymbol;
            else if (mark == ')' && depthInSymbol > 0)
                --depthInSymbol;
            text += mark;
        }
    }
    return text;
}

} // namespace espalier
