#include "formats/rewriting/rewriting_block.h"

#include "formats/document/block_editor.h"
#include "formats/document/block_writer.h"
#include "formats/document/kind_fields.h"
#include "formats/graph/graph_block.h"
#include "formats/text/term.h"

#include <array>

namespace espalier {
namespace {

constexpr std::string_view expectedArrow = translatable("'->' (a rule is 'g(b) -> h(b)')");

class RewritingReader final : public BlockReader {
public:
    std::shared_ptr<Block> block() override { return block_; }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 1> names{"alphabet"};
        return names;
    }

    void readField(std::string_view /*field*/, Lexer& lexer) override { alphabet_.readField(lexer); }

    void readRule(Lexer& lexer) override
    {
        Tree left = readSide(lexer);
        if (!lexer.accept(TokenKind::Arrow))
            lexer.fail(expectedArrow);
        Tree right = readSide(lexer);
        rules_.emplace_back(RuleSides{std::move(left), std::move(right)}, block_->statements.size());
    }

    std::vector<SyntaxError> finish() override
    {
        for (const SymbolId symbol : alphabet_.declared().ids())
            block_->system.addSymbol(alphabet_.declared()[symbol].name, alphabet_.declared()[symbol].arity);
        for (const auto& [sides, statement] : rules_) {
            const RuleId rule = block_->system.addRule(sides.left, sides.right);
            block_->ruleStatements.resize(block_->system.ruleCount());
            block_->ruleStatements[rule].push_back(statement);
        }
        return alphabet_.errors();
    }

private:
    Tree readSide(Lexer& lexer)
    {
        Lexer again = lexer;
        Tree term = readTerm(lexer);
        // The tree has no offsets, so its tokens are read once more.
        std::vector<Token> open;
        std::vector<std::size_t> arities;
        while (again.peek().span.begin < lexer.takenEnd()) {
            if (again.isAt('?'))
                again.fail(translatable("a symbol (rules are ground, so they have no holes)"));
            if (again.accept('@')) {
                again.take();
            } else if (again.accept(',')) {
                ++arities.back();
            } else if (again.accept(')')) {
                alphabet_.use(open.back().text, arities.back(), open.back().span.begin);
                open.pop_back();
                arities.pop_back();
            } else if (Token token = again.take(); token.kind == TokenKind::Name) {
                if (again.accept('(') && !again.accept(')')) {
                    open.push_back(std::move(token));
                    arities.push_back(1);
                } else {
                    alphabet_.use(token.text, 0, token.span.begin);
                }
            }
        }
        return term;
    }

    std::shared_ptr<RewritingBlock> block_ = std::make_shared<RewritingBlock>();
    AlphabetCheck alphabet_;
    std::vector<std::pair<RuleSides, std::size_t>> rules_;
};

std::unique_ptr<BlockReader> makeReader(std::size_t /*origin*/)
{
    return std::make_unique<RewritingReader>();
}

const RewritingBlock& blockOf(const BlockEditor& editor)
{
    return dynamic_cast<const RewritingBlock&>(editor.block());
}

void declareSymbols(BlockEditor& editor, const Alphabet& symbols)
{
    std::string words;
    for (const SymbolId id : symbols.ids()) {
        if (!blockOf(editor).system.alphabet().find(symbols[id].name, symbols[id].arity))
            words += " " + writeSymbol(symbols[id]);
    }
    for (std::size_t index = editor.block().statements.size(); !words.empty() && index-- > 0;) {
        if (const Statement statement = editor.block().statements[index]; statement.field == "alphabet")
            editor.setStatement(index, std::string(statement.span.of(editor.text())) + std::exchange(words, {}));
    }
}

/// Removes the rule's statements from the last down to the `kept` first ones.
void removeStatements(BlockEditor& editor, RuleId rule, std::size_t kept)
{
    for (auto statements = blockOf(editor).ruleStatements[rule]; statements.size() > kept; statements.pop_back())
        editor.setStatement(statements.back(), {});
}

} // namespace

BlockSyntax rewritingSyntax()
{
    return {"rewriting", makeReader};
}

std::string writeRewritingBlock(std::string_view name, const RewritingBlock& block)
{
    const rewriting::System& system = block.system;
    std::string body;
    appendAlphabet(body, system.alphabet());
    for (const RuleId id : system.ruleIds())
        appendLine(body, writeRuleSides(
                             {system.terms().tree(system.rule(id).left), system.terms().tree(system.rule(id).right)}));
    return writeBlock(name, block, body);
}

std::string writeRuleSides(const RuleSides& sides)
{
    return writeTerm(sides.left) + " -> " + writeTerm(sides.right);
}

RuleSides parseRuleSides(std::string_view text)
{
    Lexer lexer(text, Lexer::Mode::Typed);
    RuleSides sides{readTerm(lexer), {}};
    if (!lexer.accept(TokenKind::Arrow))
        lexer.fail(expectedArrow);
    sides.right = readTerm(lexer);
    if (!lexer.isAt(TokenKind::End))
        lexer.fail(translatable("the end of the rule"));
    return sides;
}

void setRewriteRule(BlockEditor& editor, RuleId rule, const RuleSides& sides)
{
    declareSymbols(editor, sides.left.alphabet());
    declareSymbols(editor, sides.right.alphabet());
    if (!rule) {
        editor.addStatement(writeRuleSides(sides));
        return;
    }
    removeStatements(editor, rule, 1);
    editor.setStatement(blockOf(editor).ruleStatements[rule].front(), writeRuleSides(sides));
}

void removeRewriteRule(BlockEditor& editor, RuleId rule)
{
    removeStatements(editor, rule, 0);
}

} // namespace espalier
