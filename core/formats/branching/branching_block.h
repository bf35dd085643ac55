#pragma once

#include "formats/branching/move_label.h"
#include "formats/graph/graph_block.h"
#include "formats/graph/state_labels.h"

namespace espalier::branching {

/// A `stack` or `branching` block. It is drawn as a top-down automaton with the same ids for states and rules.
/// A swap is a silent rule, and the symbol of any other is its label as `writeMoveLabel` has it.
class BranchingBlock final : public GraphBlock, public StateLabels {
public:
    explicit BranchingBlock(Automaton machine);

    BlockSyntax syntax() const override;
    std::vector<StateFlag> flags() const override { return {StateFlag::Initial, StateFlag::Final}; }
    bool hasFlag(StateId state, StateFlag flag) const override;
    bool hasRankedRules() const override { return true; }
    bool hasPlainLabels() const override { return false; }
    const Alphabet& alphabet() const override { return machine_.alphabet(); }
    std::optional<Symbol> symbolRead(const NamedRule& rule) const override;
    std::string ruleText(const NamedRule& rule) const override;
    NamedRule parseRule(std::string_view text) const override;
    std::vector<std::optional<std::string>> parseLabels(std::string_view text) const override;
    std::string labelsText(std::span<const std::optional<std::string>> labels) const override;
    std::string_view labelHint() const override;
    Sentence labelPhrase(RuleId id) const override;
    bool readsNothing(RuleId rule) const override { return machine_.rule(rule).action != Action::Branch; }
    /// A symbol on a single arrow sends its state to both children, and a further child replaces the second of
    /// two equal ones.
    NamedRule completed(NamedRule rule, const NamedRule* before) const override;
    std::vector<LabelPart> labelParts(const NamedRule& rule) const override;
    std::string labelOfParts(const NamedRule& rule, std::span<const std::string> values) const override;
    std::string labelWithStates(const std::string& label,
                                const std::map<std::string, std::string>& newNames) const override;

    const Automaton& machine() const { return machine_; }
    /// Also makes the drawing.
    void setMachine(Automaton machine);

private:
    /// Throws SyntaxError.
    MoveLabel readLabel(const std::optional<std::string>& label) const;

    Automaton machine_;
};

BlockSyntax syntaxOf(Model model);

/// The block in the document format, with no final line break.
std::string writeBranchingBlock(std::string_view name, const BranchingBlock& block);

} // namespace espalier::branching
