#pragma once

#include "engine/games/game.h"
#include "formats/document/unfinished.h"
#include "formats/graph/graph_block.h"

namespace espalier {

/// A `game` block. A move is drawn as a rule without a symbol, from its child to its parent. A position without
/// an owner or a move, and a missing aim, are gaps.
class GameBlock final : public GraphBlock, public Unfinished {
public:
    GameBlock() : GraphBlock(FiniteAutomaton()) {}

    BlockSyntax syntax() const override;
    std::vector<StateFlag> flags() const override { return {StateFlag::Bob, StateFlag::Reach, StateFlag::Safe}; }
    bool hasFlag(StateId state, StateFlag flag) const override;
    bool hasRankedRules() const override { return false; }
    const Alphabet& alphabet() const override { return automaton.alphabet(); }
    std::optional<Symbol> symbolRead(const NamedRule& /*rule*/) const override { return std::nullopt; }
    /// Throws EditError unless the rule is one bare arrow.
    std::string ruleText(const NamedRule& rule) const override;
    NamedRule parseRule(std::string_view text) const override;
    std::vector<std::optional<std::string>> parseLabels(std::string_view text) const override;
    std::string labelsText(std::span<const std::optional<std::string>> /*labels*/) const override { return {}; }
    std::string_view labelHint() const override { return {}; }
    bool hasLabels() const override { return false; }
    bool readsNothing(RuleId /*rule*/) const override { return false; }

    /// It has the ids of `automaton`.
    Game game;
    /// The positions in the order of `alice:` and then `bob:`.
    std::vector<StateId> listed;
};

BlockSyntax gameSyntax();

/// The block in the document format, with no final line break.
std::string writeGameBlock(std::string_view name, const GameBlock& block);

} // namespace espalier
