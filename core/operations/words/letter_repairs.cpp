#include "formats/document/block_editor.h"
#include "formats/words/word_text.h"
#include "operations/kinds.h"
#include "operations/words/word_operations.h"

#include <algorithm>

namespace espalier::words {
namespace {

/// The statement with `replacement` for each of these letters that stands in quotes on its own. An alternative
/// that is left with nothing gets an ε.
std::string rewritten(std::string_view statement, WordView letters, std::string_view replacement)
{
    Lexer lexer(statement);
    const auto isAtMark = [&](std::string_view marks) {
        return lexer.isAt(TokenKind::Mark) && marks.find(lexer.peek().text) != marks.npos;
    };
    std::vector<Splice> splices;
    for (bool isAtStart = false; !lexer.isAt(TokenKind::End);) {
        const bool opens = lexer.isAt(TokenKind::Arrow) || isAtMark(":(+|");
        const Token token = lexer.take();
        const Word name = fromUtf8(token.text);
        if (!isQuoted(token, lexer) || name.size() != 1 || letters.find(name[0]) == WordView::npos) {
            isAtStart = opens;
            continue;
        }
        const bool isAtEnd = lexer.isAt(TokenKind::End) || isAtMark(")+|*");
        const bool separates = replacement == " | ";
        const bool isAlone = isAtStart && (separates || (isAtEnd && replacement.empty()));
        splices.push_back(
            {token.span, (isAlone ? "ε" : "") + std::string(replacement) + (separates && isAtEnd ? "ε" : "")});
        isAtStart = separates || (isAtStart && replacement.empty());
    }
    return applySplices(statement, std::move(splices));
}

void replaceLetters(BlockEditor& editor, WordView letters, std::string_view replacement)
{
    for (std::size_t index = 0; index < editor.block().statements.size(); ++index) {
        const Statement statement = editor.block().statements[index];
        const std::string_view before = statement.span.of(editor.text());
        if (!statement.field.empty() && statement.field != "value")
            continue;
        if (const std::string after = rewritten(before, letters, replacement); after != before)
            editor.setStatement(index, after);
    }
}

} // namespace

std::vector<Repair> letterRepairs(const Object& object)
{
    const Alphabet& alphabet = kindOf(object)->alphabet(object);
    std::vector<Repair> repairs;
    const auto offer = [&](WordView letters, std::string problem, std::string action, std::string_view replacement) {
        if (std::ranges::any_of(letters, [&](Letter letter) { return bool(alphabet.find(toUtf8(letter), 1)); }))
            repairs.push_back({std::move(problem), std::move(action),
                               [=](BlockEditor& editor) { replaceLetters(editor, letters, replacement); }});
    };
    offer(U"|", i18n("A bar is an ordinary letter here, as it is in JFLAP."), i18n("Make it “or”"), " | ");
    offer(U"λε", i18n("A λ or ε is an ordinary letter here, as it is in JFLAP."), i18n("Make it the empty word"), "ε");
    offer(U" \t\u00A0", i18n("A space is an ordinary letter here, as it is in JFLAP."), i18n("Remove the spaces"), "");
    return repairs;
}

} // namespace espalier::words
