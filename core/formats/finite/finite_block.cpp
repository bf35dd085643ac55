#include "formats/finite/finite_block.h"

#include "formats/finite/finite_writer.h"
#include "formats/text/names.h"

namespace espalier {
namespace {

constexpr std::string_view silentLabel = "ε";

} // namespace

StateFlag rootFlag(Direction direction)
{
    return direction == Direction::TopDown ? StateFlag::Initial : StateFlag::Final;
}

BlockSyntax FiniteBlock::syntax() const
{
    return finiteSyntax(automaton.direction());
}

std::vector<StateFlag> FiniteBlock::flags() const
{
    return {rootFlag(automaton.direction())};
}

bool FiniteBlock::hasFlag(StateId state, StateFlag flag) const
{
    return flag == rootFlag(automaton.direction()) && automaton.isRootState(state);
}

std::optional<Symbol> FiniteBlock::symbolRead(const NamedRule& rule) const
{
    if (!rule.symbol)
        return std::nullopt;
    return Symbol{*rule.symbol, rule.children.size()};
}

std::string FiniteBlock::ruleText(const NamedRule& rule) const
{
    return writeRule(rule, automaton.direction());
}

std::vector<std::optional<std::string>> FiniteBlock::parseLabels(std::string_view text) const
{
    Lexer lexer(text, Lexer::Mode::Typed);
    if (lexer.isAt(TokenKind::End) && text.find('#') == std::string_view::npos)
        return {std::nullopt};
    std::vector<std::optional<std::string>> labels;
    do {
        const Token name = lexer.expectName(translatable("a symbol"));
        const bool isSilent = name.text == silentLabel && text[name.span.begin] != '"';
        labels.push_back(isSilent ? std::nullopt : std::optional(name.text));
    } while (lexer.accept(','));
    if (!lexer.isAt(TokenKind::End))
        lexer.fail(translatable("',' before another symbol"));
    return labels;
}

std::string FiniteBlock::labelsText(std::span<const std::optional<std::string>> labels) const
{
    std::string text;
    for (const std::optional<std::string>& label : labels) {
        text += text.empty() ? "" : ", ";
        text += !label ? std::string(silentLabel) : *label == silentLabel ? quoted(*label) : writeName(*label);
    }
    return text;
}

} // namespace espalier
