#include "formats/memory/memory_label_text.h"

#include "formats/document/kind_fields.h"
#include "formats/graph/graph_block.h"
#include "formats/memory/memory_rule_text.h"
#include "formats/text/names.h"

namespace espalier {
namespace {

bool isAtLabelEnd(const Lexer& lexer)
{
    return lexer.isAt(';') || lexer.isAt(TokenKind::LineEnd) || lexer.isAt(TokenKind::End);
}

/// A symbol such as `+` or `\wedge` needs no quotes here.
std::string readSymbolName(Lexer& lexer)
{
    if (!lexer.isAt(TokenKind::Mark))
        return lexer.expectName(translatable("a symbol")).text;
    const std::size_t begin = lexer.peek().span.begin;
    Lexer typed(lexer.text().substr(begin), Lexer::Mode::Typed);
    if (!typed.isAt(TokenKind::Name))
        lexer.fail(translatable("a symbol"));
    lexer.restartAt(begin + typed.peek().span.end);
    return typed.take().text;
}

MemoryLabel readSpelt(Lexer& lexer, std::string symbol)
{
    MemoryLabelReader reader(lexer);
    while (!lexer.accept(TokenKind::Arrow)) {
        if (!lexer.isAt('['))
            lexer.fail(translatable("'->' and the new memory, as in [u], [v] -> [h(u, v)]"));
        reader.readPattern();
        lexer.accept(',');
    }
    reader.readResultAndTest();
    return reader.take(std::move(symbol));
}

void readShort(Lexer& lexer, MemoryLabelDraft& draft)
{
    draft.category = acceptCategoryWord(lexer);
    if (isAtChildTest(lexer)) {
        draft.test = readChildTest(lexer);
    } else if (lexer.accept('[')) {
        lexer.expect(']', "']'");
        draft.name = emptyMemory().name;
    } else if (!isAtLabelEnd(lexer)) {
        draft.name = readSymbolName(lexer);
        if (lexer.accept('/'))
            draft.nameArity = lexer.expectNumber(translatable("an arity"), largestDeclaredArity);
    }
}

} // namespace

std::vector<MemoryLabelDraft> parseMemoryLabels(std::string_view text)
{
    Lexer lexer(text);
    std::vector<MemoryLabelDraft> drafts;
    do {
        const std::size_t begin = lexer.peek().span.begin;
        MemoryLabelDraft draft{readSymbolName(lexer)};
        lexer.accept(':');
        if (lexer.isAt('[') || lexer.isAt(TokenKind::Arrow))
            draft.spelt = readSpelt(lexer, draft.symbol);
        else
            readShort(lexer, draft);
        draft.text = Span{begin, lexer.takenEnd()}.of(text);
        drafts.push_back(std::move(draft));
    } while ((lexer.accept(';') || lexer.accept(TokenKind::LineEnd)) && !isAtLabelEnd(lexer));
    if (!lexer.isAt(TokenKind::End))
        lexer.fail(translatable("';' before another label"));
    return drafts;
}

Sentence speltLabelPhrase(const MemoryLabel& label, std::span<const std::string> names, MemorySpelling spelling)
{
    Sentence text;
    for (const MemoryTerm& pattern : label.patterns)
        text << (text.isEmpty() ? "" : ", ") << memoryTermPhrase(pattern, names);
    return text << memoryRightSidePhrase(label, {}, names, spelling);
}

std::string writeMemoryLabel(const MemoryLabel& label)
{
    const std::string symbol = writeName(label.symbol.name);
    const std::optional<MemoryMove> move = moveOfLabel(label);
    if (!move)
        return symbol + (label.patterns.empty() ? ":" : ": ") +
               writeMemoryPhrases(speltLabelPhrase(label, {}, MemorySpelling::Document));
    if (move->kind == MemoryMove::Kind::Push)
        return move->top == emptyMemory() ? symbol : symbol + ": push " + writeName(move->top.name);
    const std::string head = symbol + ": " + categoryWord(categoryOfMove(*move), label.symbol.arity);
    if (move->kind == MemoryMove::Kind::Pop)
        return head + " " + (move->top == emptyMemory() ? move->top.name : writeSymbol(move->top));
    return head + writeMemoryPhrases(categoryTestPhrase(move->test, MemorySpelling::Document));
}

} // namespace espalier
