#pragma once

#include "engine/walking/walking_automaton.h"
#include "formats/graph/graph_block.h"

namespace espalier {

/// A `walking` block. It is drawn as a bottom-up automaton with the same ids for states and rules: each rule
/// is an arrow from its child state to its parent state, with a label such as `f/2, 0: up` for its symbol.
class WalkingBlock final : public GraphBlock {
public:
    WalkingBlock() : GraphBlock(FiniteAutomaton()) {}

    BlockSyntax syntax() const override;
    std::vector<StateFlag> flags() const override { return {StateFlag::Initial, StateFlag::Final}; }
    bool hasFlag(StateId state, StateFlag flag) const override;
    bool hasRankedRules() const override { return false; }
    const Alphabet& alphabet() const override { return walker_.alphabet(); }
    /// These two throw EditError unless the rule is one arrow with a label that `parseLabels` reads.
    std::optional<Symbol> symbolRead(const NamedRule& rule) const override;
    std::string ruleText(const NamedRule& rule) const override;
    NamedRule parseRule(std::string_view text) const override;
    /// Labels with semicolons between. A missing test is `*` and a missing move is `stay`; punctuation may be
    /// left out, and so may an arity that the alphabet settles.
    std::vector<std::optional<std::string>> parseLabels(std::string_view text) const override;
    std::string labelsText(std::span<const std::optional<std::string>> labels) const override;
    std::string_view labelHint() const override { return "f/2, *: down 0"; }

    const WalkingAutomaton& walker() const { return walker_; }
    /// Also makes the drawing.
    void setWalker(WalkingAutomaton walker);

private:
    Instruction instructionOf(const NamedRule& rule) const;

    WalkingAutomaton walker_;
};

BlockSyntax walkingSyntax();

/// The block in the document format, with no final line break.
std::string writeWalkingBlock(std::string_view name, const WalkingBlock& block);

} // namespace espalier
