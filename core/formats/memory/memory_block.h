#pragma once

#include "engine/memory/visibility.h"
#include "formats/graph/graph_block.h"

namespace espalier {

/// A `memory` block. It is drawn as a bottom-up automaton with the same ids for states and rules, whose symbols are
/// labels such as `f: push h`; see memory_label_text.h.
class MemoryBlock final : public GraphBlock {
public:
    MemoryBlock() : GraphBlock(FiniteAutomaton()) {}

    BlockSyntax syntax() const override;
    std::vector<StateFlag> flags() const override { return {StateFlag::Final}; }
    bool hasFlag(StateId state, StateFlag flag) const override;
    bool hasRankedRules() const override { return true; }
    bool hasPlainLabels() const override { return false; }
    const Alphabet& alphabet() const override { return machine_.alphabet(); }
    /// These two throw EditError unless the label fits the children.
    std::optional<Symbol> symbolRead(const NamedRule& rule) const override;
    std::string ruleText(const NamedRule& rule) const override;
    NamedRule parseRule(std::string_view text) const override;
    std::vector<std::optional<std::string>> parseLabels(std::string_view text) const override;
    std::string labelsText(std::span<const std::optional<std::string>> labels) const override;
    std::string_view labelHint() const override { return "f: push h"; }
    Sentence labelPhrase(RuleId rule) const override;
    NamedRule completed(NamedRule rule, const NamedRule* before) const override;
    /// The symbol, its category, the memory symbol and the test. A label that is spelt out has no form.
    std::vector<LabelPart> labelParts(const NamedRule& rule) const override;
    std::string labelOfParts(const NamedRule& rule, std::span<const std::string> values) const override;

    const MemoryAutomaton& machine() const { return machine_; }
    const Visibility& visibility() const { return visibility_; }
    /// Also makes the drawing and works out the class.
    void setMachine(MemoryAutomaton machine);

    /// What a new rule for the symbol does: its declared category, else that of its rules.
    std::optional<MemoryCategory> intendedCategory(const Symbol& symbol) const;

    /// The index of each symbol's `category:` statement.
    std::map<Symbol, std::size_t> categoryStatements;

private:
    MemoryAutomaton machine_;
    Visibility visibility_;
};

BlockSyntax memorySyntax();

/// The block in the document format, with no final line break.
std::string writeMemoryBlock(std::string_view name, const MemoryBlock& block);

} // namespace espalier
