#include "formats/words/regex_block.h"

#include "formats/document/block_writer.h"
#include "formats/words/word_text.h"

#include <array>

namespace espalier::words {
namespace {

using Sort = Regex::Sort;

class RegexParser {
public:
    RegexParser(Regex& regex, Lexer& lexer) : regex_(regex), lexer_(lexer) {}

    RegexId parse()
    {
        while (!lexer_.isAtStatementEnd() && (!lexer_.isAt(')') || open_.size() != 1)) {
            if (lexer_.isAt(TokenKind::Name))
                readLetters();
            else
                readMark();
        }
        if (open_.size() > 1)
            lexer_.fail("')'");
        return close();
    }

private:
    struct Bracket {
        std::vector<RegexId> alternatives;
        std::vector<RegexId> sequence;
    };

    void append(Regex::Node node) { open_.back().sequence.push_back(regex_.add(std::move(node))); }

    void readLetters()
    {
        const Token name = lexer_.take();
        const bool isLiteral = isQuoted(name, lexer_);
        if (name.text.empty())
            append({Sort::EmptyWord});
        for (const Letter letter : lettersOf(name.text, name.span.begin)) {
            if (isLiteral || (letter != U'∅' && !meansEmptyWord(letter)))
                append({Sort::Character, letter});
            else
                append({letter == U'∅' ? Sort::Nothing : Sort::EmptyWord});
        }
    }

    void readMark()
    {
        if (lexer_.accept('{')) {
            lexer_.expect('}', translatable("'}', as in the empty language {}"));
            append({Sort::Nothing});
            return;
        }
        if (lexer_.isAt('(')) {
            open_.emplace_back();
        } else if (lexer_.isAt(')')) {
            const RegexId inner = close();
            open_.back().sequence.push_back(inner);
        } else if (lexer_.isAt('+') || lexer_.isAt('|')) {
            endAlternative();
        } else if (lexer_.isAt('*')) {
            requireOperand();
            open_.back().sequence.back() = regex_.add({Sort::Star, 0, {open_.back().sequence.back()}});
        } else if (lexer_.isAt('!')) {
            append({Sort::EmptyWord});
        } else {
            lexer_.fail(translatable("a letter, a bracket, + or * (other signs are letters in double quotes)"));
        }
        lexer_.take();
    }

    void requireOperand() const
    {
        if (open_.back().sequence.empty())
            lexer_.fail(translatable("a letter, ε or '('"));
    }

    RegexId combine(Sort sort, std::vector<RegexId> operands)
    {
        return operands.size() == 1 ? operands[0] : regex_.add({sort, 0, std::move(operands)});
    }

    void endAlternative()
    {
        requireOperand();
        open_.back().alternatives.push_back(combine(Sort::Concatenation, std::exchange(open_.back().sequence, {})));
    }

    RegexId close()
    {
        endAlternative();
        const RegexId whole = combine(Sort::Union, std::move(open_.back().alternatives));
        open_.pop_back();
        return whole;
    }

    Regex& regex_;
    Lexer& lexer_;
    std::vector<Bracket> open_ = std::vector<Bracket>(1);
};

class RegexReader final : public BlockReader {
public:
    std::shared_ptr<Block> block() override { return block_; }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 2> names{"alphabet", "value"};
        return names;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet")
            block_->regex.declared += readLetterList(lexer);
        else if (block_->regex.value)
            throw SyntaxError(lexer.peek().span.begin, i18n("expected one 'value', but this is the second"));
        else
            block_->readValue(lexer);
    }

    void readRule(Lexer& lexer) override { lexer.fail(translatable("a field such as 'value: (a + b)*a'")); }

    std::vector<SyntaxError> finish() override
    {
        block_->alphabet = treeAlphabet(block_->regex.letters());
        spellOutTests(*block_);
        return {};
    }

private:
    std::shared_ptr<RegexBlock> block_ = std::make_shared<RegexBlock>();
};

std::unique_ptr<BlockReader> makeReader(std::size_t /*origin*/)
{
    return std::make_unique<RegexReader>();
}

} // namespace

RegexBlock::RegexBlock(Regex value) : regex(std::move(value)), alphabet(treeAlphabet(regex.letters()))
{
    for (const auto [character, isLetter] : regex.value ? regex.pieces(regex.value) : std::vector<Regex::Piece>()) {
        // A combining letter must not join the one before it.
        const bool mayCombine = isLetter && character >= 0x300;
        source += mayCombine ? " " : "";
        source += isLetter ? writeLetters(Word(1, character)) : character == U'+' ? " + " : toUtf8(character);
    }
}

void RegexBlock::readValue(Lexer& lexer)
{
    const std::size_t begin = lexer.peek().span.begin;
    regex.value = RegexParser(regex, lexer).parse();
    source = Span{begin, lexer.takenEnd()}.of(lexer.text());
    alphabet = treeAlphabet(regex.letters());
}

BlockSyntax regexSyntax()
{
    return {"word-expression", makeReader};
}

std::string writeRegexBlock(std::string_view name, const RegexBlock& block)
{
    std::set<Letter> used;
    for (const Regex::Piece piece :
         block.regex.value ? block.regex.pieces(block.regex.value) : std::vector<Regex::Piece>()) {
        if (piece.isLetter)
            used.insert(piece.character);
    }
    std::string body;
    appendUnusedLetters(body, block.regex.letters(), Word(used.begin(), used.end()));
    if (block.regex.value)
        appendLine(body, "value: " + block.source);
    return writeBlock(name, block, body);
}

} // namespace espalier::words
