#include "formats/logic/formula_block.h"

#include "engine/logic/formula_text.h"
#include "formats/document/block_writer.h"
#include "formats/document/kind_fields.h"
#include "formats/logic/definition_reader.h"
#include "formats/text/names.h"
#include "formats/text/unicode.h"

#include <algorithm>
#include <array>

namespace espalier {
namespace {

using namespace logic;

/// Finds calls that form a cycle or nest too deep.
class CallCheck {
public:
    explicit CallCheck(const Formula& formula) : formula_(formula), heights_(formula.definitions.size()) {}

    void run()
    {
        for (std::size_t index = 0; index < heights_.size(); ++index)
            heightOf(index, 0, 0);
    }

private:
    static constexpr std::size_t underWay = SIZE_MAX;

    std::size_t heightOf(std::size_t index, std::size_t calledAt, std::size_t depth)
    {
        const Definition& definition = formula_.definitions[index];
        if (heights_[index] == underWay)
            throw SyntaxError(calledAt,
                              i18n("expected no recursion, but %1 is defined through itself", cited(definition.name)));
        if (heights_[index])
            return *heights_[index];
        heights_[index] = underWay;
        IdVector<PartId, std::size_t> heights;
        for (const Part& part : definition.parts) {
            std::size_t height = 0;
            for (const PartId operand : part.operands)
                height = std::max(height, heights[operand] + 1);
            if (part.connective == Connective::Atom && definition.atoms[part.atom].relation == Relation::Call)
                height = depth > deepestNesting
                             ? depth
                             : 1 + heightOf(definition.atoms[part.atom].callee, part.begin, depth + 1);
            if (height > deepestNesting)
                throw SyntaxError(
                    part.begin,
                    i18n("expected a formula that nests at most %1 deep, but with its definitions this one is deeper",
                         deepestNesting));
            heights.push_back(height);
        }
        return *(heights_[index] = heights.back());
    }

    const Formula& formula_;
    std::vector<std::optional<std::size_t>> heights_;
};

/// Formulas are read last, since the alphabet and the definitions may come after them.
class FormulaReader final : public BlockReader {
public:
    explicit FormulaReader(std::size_t origin) : origin_(origin) {}

    std::shared_ptr<Block> block() override { return block_; }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 2> own{"alphabet", "holds"};
        return own;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "alphabet") {
            hasAlphabet_ = true;
            alphabet_.readField(lexer);
            return;
        }
        const std::size_t body = lexer.takenEnd();
        if (holds_)
            errors_.emplace_back(body, i18n("expected one 'holds:', but this is a second; join the formulas with '&'"));
        else
            holds_ = DefinitionHead{{}, {}, body};
        skipFormula(lexer);
    }

    void readRule(Lexer& lexer) override
    {
        constexpr std::array<std::string_view, 1> define{"define"};
        const bool isDefine = asciiLower(lexer.peek().span.of(lexer.text())) == define[0];
        if (const std::string hint = suggestion(lexer.peek().text, define); !isDefine && !hint.empty())
            throw SyntaxError(lexer.peek().span.begin,
                              i18n("expected a field or a definition, but found %1%2", cited(lexer.peek().text), hint));
        if (!isDefine)
            lexer.fail(translatable("'alphabet:', 'holds:' or 'define name(x, Y):'"));
        lexer.take();
        const auto readName = [&](std::string_view expected) {
            const Token name = lexer.expectName(expected);
            return FormulaToken{Sign::Name, name.span, name.text};
        };
        DefinitionHead head{readName(translatable("a name for the definition")), {}, 0};
        if (lexer.accept('(') && !lexer.accept(')')) {
            do
                head.parameters.push_back(readName(translatable("a parameter")));
            while (lexer.accept(','));
            lexer.expect(')', translatable("',' or ')'"));
        }
        lexer.expect(':', translatable("':' and a formula"));
        head.body = lexer.takenEnd();
        skipFormula(lexer);
        if (vocabulary_.indexOfName.emplace(head.name->text, vocabulary_.heads.size()).second)
            vocabulary_.heads.push_back(std::move(head));
        else
            errors_.emplace_back(head.name->span.begin,
                                 i18n("expected a new name, but %1 is defined already", cited(head.name->text)));
    }

    std::vector<SyntaxError> finish() override
    {
        if (!hasAlphabet_)
            return {{origin_, i18n("expected an 'alphabet:' in a formula, such as 'alphabet: a/0 f/2'")}};
        if (holds_)
            vocabulary_.heads.push_back(*holds_);
        else
            errors_.emplace_back(origin_, i18n("expected 'holds:' and a formula in this block"));
        Formula& formula = block_->formula;
        formula.alphabet = alphabet_.declared();
        for (const SymbolId symbol : formula.alphabet.ids())
            vocabulary_.labels.push_back(formula.alphabet[symbol].name);
        std::ranges::sort(vocabulary_.labels);
        for (std::size_t head = 0; head < vocabulary_.heads.size(); ++head)
            noteErrors([&] { formula.definitions.push_back(readDefinition(text_, head, vocabulary_)); });
        if (errors_.empty())
            noteErrors([&] { CallCheck(formula).run(); });
        for (Definition& definition : formula.definitions) {
            for (Part& part : definition.parts) {
                part.begin -= origin_;
                part.end -= origin_;
            }
        }
        return std::move(errors_);
    }

private:
    template <class Read> void noteErrors(const Read& read)
    {
        try {
            read();
        } catch (const SyntaxError& error) {
            errors_.push_back(error);
        }
    }

    void skipFormula(Lexer& lexer)
    {
        text_ = lexer.text();
        FormulaLexer ahead(text_, FormulaLexer::Lines::AsInDocuments, lexer.takenEnd());
        while (!ahead.isAt(Sign::End))
            ahead.take();
        lexer.restartAt(ahead.takenEnd());
    }

    std::size_t origin_;
    std::string_view text_;
    std::shared_ptr<FormulaBlock> block_ = std::make_shared<FormulaBlock>();
    AlphabetCheck alphabet_;
    bool hasAlphabet_ = false;
    std::optional<DefinitionHead> holds_;
    Vocabulary vocabulary_;
    std::vector<SyntaxError> errors_;
};

/// Quoted if it holds an operator, or is a word that could be read as one.
std::string nameInFormula(const std::string& name)
{
    constexpr std::array<std::string_view, 6> words{"exists", "forall", "true", "false", "in", "subset"};
    const FormulaLexer lexer(name);
    const bool isPlain = lexer.isAt(Sign::Name) && lexer.peek().span.length() == name.size() &&
                         lexer.peek().text == name && std::ranges::find(words, asciiLower(name)) == words.end();
    return isPlain ? name : quoted(std::string_view(name));
}

void appendPieces(std::string& text, std::span<const TextPiece> pieces)
{
    for (const TextPiece& piece : pieces)
        text += piece.isName ? nameInFormula(piece.text) : piece.text;
}

} // namespace

BlockSyntax formulaSyntax()
{
    return {"formula",
            [](std::size_t origin) -> std::unique_ptr<BlockReader> { return std::make_unique<FormulaReader>(origin); }};
}

std::string writeFormulaBlock(std::string_view name, const FormulaBlock& block)
{
    constexpr std::size_t width = 90;
    std::string text;
    if (block.formula.alphabet.size() == 0)
        appendLine(text, "alphabet:");
    else
        appendAlphabet(text, block.formula.alphabet);
    for (const Definition& definition : block.formula.definitions) {
        const bool isMain = &definition == &block.formula.main();
        std::string statement = isMain ? "holds" : "define ";
        if (!isMain)
            appendPieces(statement, headOf(definition));
        const std::vector<TextLine> lines = layOutFormula(definition, definition.root(), Script::Keyboard, width);
        for (const TextLine& line : lines) {
            statement +=
                &line == &lines.front() ? ": " : "\n" + std::string(2 + 2 * std::max<std::size_t>(line.indent, 1), ' ');
            appendPieces(statement, line.pieces);
        }
        appendLine(text, statement);
    }
    return writeBlock(name, block, text);
}

} // namespace espalier
