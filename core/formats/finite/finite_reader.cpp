#include "formats/document/common_fields.h"
#include "formats/finite/finite_block.h"
#include "formats/graph/graph_reader.h"

namespace espalier {
namespace {

struct RuleTokens {
    std::optional<Token> symbol;
    std::vector<Token> children;
    Token parent;
};

void readTermSide(Lexer& lexer, Token symbol, RuleTokens& rule)
{
    rule.symbol = std::move(symbol);
    if (lexer.accept('('))
        rule.children = readStateTuple(lexer);
}

RuleTokens readRuleTokens(Lexer& lexer, Direction direction)
{
    const bool isTopDown = direction == Direction::TopDown;
    RuleTokens rule;
    Token first = lexer.expectName(translatable("a rule or a field"));
    if (lexer.accept(TokenKind::SilentArrow)) {
        rule.children = {std::move(first)};
        rule.parent = lexer.expectName(translatable("a state"));
        if (isTopDown)
            std::swap(rule.parent, rule.children[0]);
    } else if (isTopDown) {
        rule.parent = std::move(first);
        if (!lexer.accept(TokenKind::Arrow))
            lexer.fail(translatable("'->' or '=>' (a top-down rule is 'q -> f(p, r)')"));
        readTermSide(lexer, lexer.expectName(translatable("a symbol")), rule);
    } else {
        readTermSide(lexer, std::move(first), rule);
        if (!lexer.accept(TokenKind::Arrow))
            lexer.fail(rule.children.empty() ? translatable("'->' or '=>'") : "'->'");
        rule.parent = lexer.expectName(translatable("a state"));
        if (lexer.isAt('('))
            lexer.fail(translatable("the end of the rule (a bottom-up rule is 'f(p, r) -> q')"));
    }
    return rule;
}

class FiniteReader final : public GraphReader<FiniteBlock> {
public:
    FiniteReader(Direction direction, std::size_t origin)
        : GraphReader(std::make_shared<FiniteBlock>(FiniteAutomaton(direction)), origin), automaton_(block_->automaton)
    {
    }

    std::span<const std::string_view> fields() const override
    {
        static constexpr std::array<std::string_view, 4> bottomUp{"alphabet", "states", "final", "otherwise"};
        static constexpr std::array<std::string_view, 3> topDown{"alphabet", "states", "initial"};
        return automaton_.isTopDown() ? std::span<const std::string_view>(topDown) : bottomUp;
    }

    void readField(std::string_view field, Lexer& lexer) override
    {
        if (field == "otherwise") {
            const Token state = lexer.expectName(translatable("a state"));
            if (automaton_.otherwise())
                throw SyntaxError(state.span.begin, i18n("expected one 'otherwise', but this is the second"));
            automaton_.setOtherwise(mention(state));
        } else if (field == "alphabet") {
            readAlphabet(lexer, [&](const Symbol& symbol) { return automaton_.addSymbol(symbol.name, symbol.arity); });
        } else {
            readList(lexer, [&] {
                if (const StateId state = mention(lexer.expectName(translatable("a state"))); field != "states")
                    automaton_.markRootState(state);
            });
        }
    }

    void readRule(Lexer& lexer) override
    {
        const RuleTokens tokens = readRuleTokens(lexer, automaton_.direction());
        Rule rule;
        if (automaton_.isTopDown())
            rule.parent = mention(tokens.parent);
        children_.clear();
        for (const Token& child : tokens.children)
            children_.push_back(mention(child));
        rule.children = children_;
        if (!automaton_.isTopDown())
            rule.parent = mention(tokens.parent);
        if (tokens.symbol) {
            rule.symbol = automaton_.addSymbol(tokens.symbol->text, children_.size());
            firstUses_.resize(automaton_.alphabet().size(), SIZE_MAX);
            firstUses_[rule.symbol] = std::min(firstUses_[rule.symbol], tokens.symbol->span.begin);
        }
        noteRule(automaton_.addRule(rule));
    }

    std::vector<SyntaxError> complete() override
    {
        std::vector<SyntaxError> errors;
        if (!block_->declaresAlphabet)
            return errors;
        IdVector<SymbolId, bool> isDeclared(automaton_.alphabet().size(), false);
        for (const FiniteBlock::Mention& mention : block_->mentions) {
            if (mention.symbol)
                isDeclared[mention.symbol] = true;
        }
        for (const SymbolId symbol : automaton_.alphabet().ids()) {
            if (!isDeclared[symbol])
                errors.emplace_back(firstUses_[symbol], i18n("expected a symbol of the alphabet, but found %1",
                                                             cited(writeSymbol(automaton_.alphabet()[symbol]))));
        }
        return errors;
    }

private:
    StateId mention(const Token& name) { return noteState(name.span, automaton_.addState(name.text)); }

    FiniteAutomaton& automaton_;
    std::vector<StateId> children_;
    IdVector<SymbolId, std::size_t> firstUses_;
};

template <Direction Way> std::unique_ptr<BlockReader> makeReader(std::size_t origin)
{
    return std::make_unique<FiniteReader>(Way, origin);
}

} // namespace

BlockSyntax finiteSyntax(Direction direction)
{
    return direction == Direction::TopDown ? BlockSyntax{"top-down", makeReader<Direction::TopDown>}
                                           : BlockSyntax{"bottom-up", makeReader<Direction::BottomUp>};
}

NamedRule FiniteBlock::parseRule(std::string_view text) const
{
    Lexer lexer(text, Lexer::Mode::Typed);
    RuleTokens tokens = readRuleTokens(lexer, automaton.direction());
    if (!lexer.isAt(TokenKind::End))
        lexer.fail(translatable("the end of the rule"));
    NamedRule rule{{}, {}, std::move(tokens.parent.text)};
    if (tokens.symbol)
        rule.symbol = std::move(tokens.symbol->text);
    for (Token& child : tokens.children)
        rule.children.push_back(std::move(child.text));
    return rule;
}

} // namespace espalier
