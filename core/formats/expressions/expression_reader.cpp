#include "formats/document/kind_fields.h"
#include "formats/expressions/expression_block.h"

#include <array>
#include <optional>

namespace espalier {
namespace {

using Sort = Operator::Sort;

/// Reads the value of an expression, keeping the open brackets in a list instead of on the call stack.
class ValueReader {
public:
    ValueReader(Lexer& lexer, Expression& expression, AlphabetCheck& alphabet)
        : lexer_(lexer), expression_(expression), alphabet_(alphabet)
    {
    }

    SubexpressionId read()
    {
        for (SubexpressionId operand;;) {
            if (!operand) {
                operand = readOpening();
                continue;
            }
            const SubexpressionId whole = continueAfter(operand);
            if (whole && levels_.size() == 1)
                return whole;
            operand = whole ? close(whole) : SubexpressionId();
        }
    }

private:
    /// What has been read since the start, an opening bracket or a comma.
    struct Level {
        /// The symbol before the bracket, and its finished children.
        std::optional<Token> symbol;
        std::vector<SubexpressionId> children;
        std::vector<SubexpressionId> alternatives;
        /// A concatenation that waits for its right operand.
        SubexpressionId left;
        PortId port;
    };

    /// Returns a whole operand, or none after an opening bracket.
    SubexpressionId readOpening()
    {
        if (lexer_.isAt('$'))
            return expression_.add({Sort::Port, {}, readPort()});
        if (lexer_.accept('{')) {
            lexer_.expect('}', translatable("'}' ('{}' is the empty language)"));
            return expression_.add({Sort::Empty});
        }
        const std::size_t begin = lexer_.peek().span.begin;
        std::optional<Token> symbol;
        if (!lexer_.accept('(')) {
            symbol = lexer_.expectName(translatable("a symbol, a port such as $1, '{}' or '('"));
            if (!lexer_.accept('(') || lexer_.accept(')'))
                return addSymbol(*symbol, {});
        }
        if (levels_.size() > deepestExpressionNesting)
            throw SyntaxError(begin, i18n("expected brackets nested at most %1 deep, but this one is deeper",
                                          deepestExpressionNesting));
        levels_.push_back({std::move(symbol)});
        return {};
    }

    /// Reads the operators after an operand. Returns the level's whole expression, or none if an operand is owed.
    SubexpressionId continueAfter(SubexpressionId operand)
    {
        Level& level = levels_.back();
        while (lexer_.accept('*'))
            operand = expression_.add({Sort::Star, {}, readPort()}, std::array{operand});
        if (const SubexpressionId left = std::exchange(level.left, {}))
            operand = expression_.add({Sort::Concatenation, {}, level.port}, std::array{left, operand});
        if (lexer_.accept('.')) {
            level.left = operand;
            level.port = readPort();
            return {};
        }
        level.alternatives.push_back(operand);
        if (lexer_.accept('|'))
            return {};
        const std::vector<SubexpressionId> alternatives = std::exchange(level.alternatives, {});
        return alternatives.size() == 1 ? operand : expression_.add({Sort::Union}, alternatives);
    }

    /// Returns what a closing bracket completes, or none after a comma.
    SubexpressionId close(SubexpressionId inner)
    {
        Level& level = levels_.back();
        if (level.symbol) {
            level.children.push_back(inner);
            if (lexer_.accept(','))
                return {};
        }
        lexer_.expect(')', translatable(level.symbol ? "an operator, ',' or ')'" : "an operator or ')'"));
        const SubexpressionId closed = level.symbol ? addSymbol(*level.symbol, level.children) : inner;
        levels_.pop_back();
        return closed;
    }

    PortId readPort()
    {
        lexer_.expect('$', translatable("a port such as $1"));
        return expression_.addPort(lexer_.expectName(translatable("the name of a port")).text);
    }

    SubexpressionId addSymbol(const Token& name, std::span<const SubexpressionId> children)
    {
        alphabet_.use(name.text, children.size(), name.span.begin);
        return expression_.add({Sort::Symbol, expression_.addSymbol(name.text, children.size())}, children);
    }

    Lexer& lexer_;
    Expression& expression_;
    AlphabetCheck& alphabet_;
    std::vector<Level> levels_{Level()};
};

class ExpressionReader final : public BlockReader {
public:
    std::shared_ptr<Block> block() override { return block_; }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 2> names{"alphabet", "value"};
        return names;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        Expression& expression = block_->expression;
        if (field == "alphabet") {
            alphabet_.readField(lexer);
            expression.addSymbols(alphabet_.declared());
        } else if (expression.value()) {
            throw SyntaxError(lexer.peek().span.begin, i18n("expected one 'value', but this is the second"));
        } else {
            expression.setValue(ValueReader(lexer, expression, alphabet_).read());
        }
    }

    void readRule(Lexer& lexer) override { lexer.fail(translatable("a field such as 'value: f($1, a)*$1 .$1 b'")); }

    std::vector<SyntaxError> finish() override { return alphabet_.errors(); }

private:
    std::shared_ptr<ExpressionBlock> block_ = std::make_shared<ExpressionBlock>();
    AlphabetCheck alphabet_;
};

std::unique_ptr<BlockReader> makeReader(std::size_t /*origin*/)
{
    return std::make_unique<ExpressionReader>();
}

} // namespace

BlockSyntax expressionSyntax()
{
    return {"expression", makeReader};
}

} // namespace espalier
