#pragma once

#include "formats/graph/graph_block.h"

namespace espalier {

/// A `bottom-up` or `top-down` block.
class FiniteBlock final : public GraphBlock {
public:
    using GraphBlock::GraphBlock;

    BlockSyntax syntax() const override;
    std::vector<StateFlag> flags() const override;
    bool hasFlag(StateId state, StateFlag flag) const override;
    bool hasRankedRules() const override { return true; }
    const Alphabet& alphabet() const override { return automaton.alphabet(); }
    std::optional<Symbol> symbolRead(const NamedRule& rule) const override;
    std::string ruleText(const NamedRule& rule) const override;
    NamedRule parseRule(std::string_view text) const override;
    /// Symbols with commas between. Nothing, or an unquoted ε, is a silent rule.
    std::vector<std::optional<std::string>> parseLabels(std::string_view text) const override;
    std::string labelsText(std::span<const std::optional<std::string>> labels) const override;
    std::string_view labelHint() const override { return i18n("symbol"); }
};

BlockSyntax finiteSyntax(Direction direction);
/// What the root states are called.
StateFlag rootFlag(Direction direction);

} // namespace espalier
