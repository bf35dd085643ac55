#include "formats/words/label_text.h"

#include "formats/text/names.h"
#include "formats/text/unicode.h"
#include "formats/words/word_text.h"

#include <algorithm>

namespace espalier::words {
namespace {

/// One bare character, or a quoted text.
struct Piece {
    Word text;
    bool isQuoted = false;
    std::size_t offset = 0;

    bool isOneOf(WordView marks) const { return !isQuoted && marks.find(text[0]) != WordView::npos; }
    bool isNothing() const { return isQuoted ? text.empty() : meansEmptyWord(text[0]); }
};
using Pieces = std::span<const Piece>;

void appendBare(std::vector<Piece>& pieces, std::string_view text, std::size_t offset)
{
    for (const Letter letter : lettersOf(text, offset)) {
        if (blankLength(toUtf8(letter)) == 0)
            pieces.push_back({Word(1, letter), false, offset});
    }
}

std::vector<Piece> typedPieces(std::string_view text, Storage storage)
{
    std::vector<Piece> pieces;
    for (std::size_t at = 0; at < text.size();) {
        const std::string_view rest = text.substr(at);
        std::size_t length = 0;
        if (rest[0] == '"') {
            length = quotedLength(rest);
            if (length == 0)
                throw SyntaxError(at, i18n("expected a closing quote"));
            pieces.push_back({lettersOf(unquoted(rest.substr(0, length)), at), true, at});
        } else if (storage == Storage::Stack && rest.starts_with("->")) {
            length = 2;
            pieces.push_back({U"→", false, at});
        } else {
            length = std::min(rest.find_first_of("\"-,", 1), rest.size());
            appendBare(pieces, expandTexCommands(rest.substr(0, length)), at);
        }
        at += length;
    }
    return pieces;
}

/// Up to the next ',' or ']'.
std::vector<Piece> writtenPieces(Lexer& lexer)
{
    std::vector<Piece> pieces;
    while (lexer.isAt(TokenKind::Name) ||
           (lexer.isAt(TokenKind::Mark) && !lexer.isAt(',') && !lexer.isAt(']') && !lexer.isAt('}'))) {
        const Token token = lexer.take();
        if (isQuoted(token, lexer))
            pieces.push_back({lettersOf(token.text, token.span.begin), true, token.span.begin});
        else
            appendBare(pieces, token.text, token.span.begin);
    }
    return pieces;
}

std::vector<Pieces> splitAt(Pieces pieces, WordView marks)
{
    std::vector<Pieces> parts;
    auto first = pieces.begin();
    for (auto piece = first; piece != pieces.end(); ++piece) {
        if (piece->isOneOf(marks))
            parts.emplace_back(std::exchange(first, piece + 1), piece);
    }
    parts.emplace_back(first, pieces.end());
    return parts;
}

Label readingOf(Pieces pieces)
{
    if (pieces.size() == 5 && pieces[0].isOneOf(U"[") && pieces[2].isOneOf(U"-") && pieces[4].isOneOf(U"]"))
        pieces = pieces.subspan(1, 3);
    if (pieces.size() == 3 && pieces[1].isOneOf(U"-") && pieces[0].text.size() == 1 && pieces[2].text.size() == 1)
        return Label::range(pieces[0].text[0], pieces[2].text[0]);
    Label label;
    for (const Piece& piece : pieces) {
        if (!piece.isNothing())
            label.read += piece.text;
    }
    return label;
}

StackWord stackOf(Pieces pieces)
{
    StackWord symbols;
    for (const Piece& piece : pieces) {
        if (!piece.isNothing())
            symbols.push_back(toUtf8(piece.text));
    }
    return symbols;
}

Label pushdownLabel(Pieces pieces)
{
    const std::vector<Pieces> sides = splitAt(pieces, U"→;/");
    const std::vector<Pieces> left = splitAt(sides[0], U",");
    const bool isBareRead = sides.size() == 1 && left.size() == 1;
    if (!isBareRead && (sides.size() != 2 || left.size() != 2 || splitAt(sides[1], U",").size() != 1))
        throw SyntaxError(pieces.front().offset, i18n("expected what is read, popped and pushed, as in a, Z -> AZ"));
    Label label = readingOf(left[0]);
    if (!isBareRead) {
        label.pop = stackOf(left[1]);
        label.push = stackOf(sides[1]);
    }
    return label;
}

} // namespace

std::vector<Label> parseLabels(std::string_view text, Storage storage)
{
    const std::vector<Piece> pieces = typedPieces(text, storage);
    const std::vector<Pieces> parts = splitAt(pieces, storage == Storage::Stack ? U"|" : U",");
    std::vector<Label> labels;
    for (const Pieces part : parts) {
        if (part.empty() && parts.size() > 1)
            throw SyntaxError(text.size(),
                              i18n("expected a label on both sides of the mark; as a letter it goes in double quotes"));
        labels.push_back(storage == Storage::Stack ? pushdownLabel(part) : readingOf(part));
    }
    return labels;
}

std::string writeRead(const Label& label)
{
    return writeLetters(label.read) + (label.isRange() ? "-" + writeLetters(Word(1, label.last)) : "");
}

std::string writeStack(const StackWord& symbols)
{
    std::string text;
    for (const std::string& symbol : symbols) {
        const Word letters = fromUtf8(symbol);
        const std::string written = letters.size() == 1 ? writeLetters(letters) : espalier::quoted(symbol);
        text +=
            (!text.empty() && (text.back() == '"' || written[0] == '"' || !isAscii(written[0])) ? " " : "") + written;
    }
    return text.empty() ? "ε" : text;
}

std::string writeLabel(const Label& label, Storage storage)
{
    return writeRead(label) +
           (storage == Storage::Stack ? ", " + writeStack(label.pop) + " -> " + writeStack(label.push) : "");
}

MoveTokens readMove(Lexer& lexer, Storage storage)
{
    const bool hasStack = storage == Storage::Stack;
    MoveTokens move{
        lexer.expectName(translatable(hasStack ? "a move such as p[a, Z] -> q[AZ]" : "a move such as p[a] -> q")),
        {},
        {}};
    if (!lexer.isAt(TokenKind::SilentArrow)) {
        lexer.expect('[', translatable("'[' and what is read, or '=>'"));
        move.label = readingOf(writtenPieces(lexer));
        if (hasStack && lexer.accept(','))
            move.label.pop = stackOf(writtenPieces(lexer));
        lexer.expect(']', hasStack ? "']'" : translatable("']' (each move has a line of its own)"));
    }
    if (!lexer.accept(TokenKind::Arrow) && !(move.label.isSilent() && lexer.accept(TokenKind::SilentArrow)))
        lexer.fail(move.label.isSilent() ? "'=>'" : "'->'");
    move.to = lexer.expectName(translatable("a state"));
    if (hasStack && lexer.accept('[')) {
        move.label.push = stackOf(writtenPieces(lexer));
        lexer.expect(']', "']'");
    }
    return move;
}

std::string writeMove(std::string_view from, const Label& label, std::string_view to, Storage storage)
{
    const std::string target = (label.isSilent() ? " => " : " -> ") + writeName(to);
    if (storage == Storage::Stack)
        return writeName(from) + "[" + writeRead(label) + ", " + writeStack(label.pop) + "]" + target + "[" +
               writeStack(label.push) + "]";
    return writeName(from) + (label.isSilent() ? "" : "[" + writeRead(label) + "]") + target;
}

} // namespace espalier::words
