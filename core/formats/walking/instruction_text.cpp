#include "formats/walking/instruction_text.h"

#include "engine/walking/walking_phrases.h"
#include "formats/graph/graph_block.h"
#include "formats/text/names.h"
#include "formats/text/unicode.h"

#include <algorithm>

namespace espalier {
namespace {

using Way = Instruction::Way;
using Where = Instruction::Where;

bool acceptWord(Lexer& lexer, std::string_view word)
{
    return asciiLower(lexer.peek().text) == word && lexer.accept(TokenKind::Name);
}

/// Reads `f/2`, `*/2` or `*`; or `f`, which leaves the arity to the caller.
void readSymbolTest(Lexer& lexer, Instruction& instruction)
{
    if (!lexer.accept('*'))
        instruction.name = lexer.expectName(translatable("a symbol such as f/2, or */2, or *")).text;
    if (lexer.accept('/'))
        instruction.arity = lexer.expectNumber(translatable("an arity"), largestDeclaredArity);
}

void readPlaceTest(Lexer& lexer, Instruction& instruction)
{
    if (acceptWord(lexer, "root")) {
        instruction.where = Where::Root;
    } else if (!lexer.accept('*')) {
        instruction.where = Where::Child;
        instruction.place =
            ChildNumber(lexer.expectNumber(translatable("'root', '*' or a child number"), largestDeclaredArity));
    }
}

std::optional<Way> acceptWay(Lexer& lexer)
{
    if (acceptWord(lexer, "up") || acceptWord(lexer, "↑"))
        return Way::Up;
    if (acceptWord(lexer, "down") || acceptWord(lexer, "↓"))
        return Way::Down;
    return acceptWord(lexer, "stay") ? std::optional(Way::Stay) : std::nullopt;
}

void readMove(Lexer& lexer, Instruction& instruction)
{
    const std::optional<Way> way = acceptWay(lexer);
    if (!way)
        lexer.fail(translatable("a move: 'up', 'stay' or 'down N'"));
    instruction.way = *way;
    if (way == Way::Down)
        instruction.child = ChildNumber(lexer.expectNumber(translatable("a child number"), largestDeclaredArity));
}

/// Brackets, commas, colons and arrows may all be left out of a label.
void skipPunctuation(Lexer& lexer)
{
    while (lexer.accept(TokenKind::Arrow) ||
           std::ranges::any_of(std::string_view("[],:"), [&](char mark) { return lexer.accept(mark); })) {
    }
}

bool isAtLabelEnd(const Lexer& lexer)
{
    return lexer.isAt(';') || lexer.isAt(TokenKind::LineEnd) || lexer.isAt(TokenKind::End);
}

/// A symbol may be called `up`, but then its arity follows.
bool isAtTest(Lexer& lexer)
{
    skipPunctuation(lexer);
    Lexer ahead = lexer;
    return !isAtLabelEnd(lexer) && (!acceptWay(ahead) || ahead.isAt('/'));
}

std::size_t onlyArityOf(const std::string& name, const Alphabet& alphabet, std::size_t offset)
{
    std::vector<std::size_t> arities;
    for (const SymbolId symbol : alphabet.ids()) {
        if (alphabet[symbol].name == name)
            arities.push_back(alphabet[symbol].arity);
    }
    if (arities.size() != 1)
        throw SyntaxError(offset, i18n("expected '/' and an arity after %1, as in f/2", cited(name)));
    return arities[0];
}

Instruction readLabel(Lexer& lexer, const Alphabet& alphabet)
{
    Instruction instruction;
    if (isAtTest(lexer))
        readSymbolTest(lexer, instruction);
    if (instruction.name && !instruction.arity)
        instruction.arity = onlyArityOf(*instruction.name, alphabet, lexer.takenEnd());
    if (isAtTest(lexer))
        readPlaceTest(lexer, instruction);
    skipPunctuation(lexer);
    if (!isAtLabelEnd(lexer))
        readMove(lexer, instruction);
    skipPunctuation(lexer);
    return instruction;
}

std::string writeTests(const Instruction& instruction)
{
    std::string text;
    const Sentence tests = testPhrase(instruction);
    for (const Sentence::Phrase& phrase : tests.phrases())
        text += phrase.role == Sentence::Role::Name ? writeName(phrase.text) : phrase.text;
    return text;
}

} // namespace

WalkingRuleTokens readWalkingRule(Lexer& lexer)
{
    WalkingRuleTokens rule;
    rule.from = lexer.expectName(translatable("a rule or a field"));
    lexer.expect('[', translatable("'[' (a walking rule is 'q[f/2, root] -> p[down 0]')"));
    rule.labelOffset = lexer.peek().span.begin;
    readSymbolTest(lexer, rule.instruction);
    if (rule.instruction.name && !rule.instruction.arity)
        lexer.fail(translatable("'/' and an arity, as in f/2"));
    lexer.expect(',', translatable("',' and a place: 'root', '*' or a child number"));
    readPlaceTest(lexer, rule.instruction);
    lexer.expect(']', "']'");
    if (!lexer.accept(TokenKind::Arrow))
        lexer.fail("'->'");
    rule.to = lexer.expectName(translatable("a state"));
    lexer.expect('[', translatable("a move such as [up], [stay] or [down 0]"));
    readMove(lexer, rule.instruction);
    lexer.expect(']', "']'");
    return rule;
}

std::string writeWalkingRule(std::string_view from, const Instruction& instruction, std::string_view to)
{
    return writeName(from) + "[" + writeTests(instruction) + "] -> " + writeName(to) + "[" + moveText(instruction) +
           "]";
}

std::vector<Instruction> parseInstructions(std::string_view text, const Alphabet& alphabet)
{
    Lexer lexer(text);
    std::vector<Instruction> instructions;
    do
        instructions.push_back(readLabel(lexer, alphabet));
    while ((lexer.accept(';') || lexer.accept(TokenKind::LineEnd)) && !isAtLabelEnd(lexer));
    if (!lexer.isAt(TokenKind::End))
        lexer.fail(translatable("';' before another label"));
    return instructions;
}

std::string writeLabel(const Instruction& instruction)
{
    return writeTests(instruction) + ": " + moveText(instruction);
}

} // namespace espalier
