#pragma once

#include "engine/words/word_automaton.h"
#include "formats/graph/graph_block.h"
#include "formats/graph/store_settings.h"

namespace espalier::words {

/// A `word-automaton` or `word-pushdown` block. It is drawn as a bottom-up automaton with the same ids for states
/// and moves: each is an arrow from its child to its parent, with the text of its label for a symbol.
class AutomatonBlock final : public GraphBlock, public StoreSettings {
public:
    explicit AutomatonBlock(Automaton machine);

    BlockSyntax syntax() const override;
    std::vector<StateFlag> flags() const override { return {StateFlag::Initial, StateFlag::Final}; }
    bool hasFlag(StateId state, StateFlag flag) const override;
    bool hasRankedRules() const override { return false; }
    const Alphabet& alphabet() const override { return alphabet_; }
    std::optional<Symbol> symbolRead(const NamedRule& /*rule*/) const override { return std::nullopt; }
    std::string ruleText(const NamedRule& rule) const override;
    NamedRule parseRule(std::string_view text) const override;
    std::vector<std::optional<std::string>> parseLabels(std::string_view text) const override;
    std::string labelsText(std::span<const std::optional<std::string>> labels) const override;
    std::string_view labelHint() const override { return machine_.hasStack() ? "a, Z -> AZ" : "a, b"; }
    bool hasPlainLabels() const override { return !machine_.hasStack(); }
    Sentence labelPhrase(RuleId rule) const override;
    Sentence legend() const override;
    bool readsNothing(RuleId rule) const override { return machine_.move(rule).label.isSilent(); }
    NamedRule completed(NamedRule rule, const NamedRule* before) const override;
    std::vector<LabelPart> labelParts(const NamedRule& rule) const override;
    std::string labelOfParts(const NamedRule& rule, std::span<const std::string> values) const override;
    std::optional<bool> acceptsByEmptyStore() const override;

    const Automaton& machine() const { return machine_; }
    /// Also makes the drawing.
    void setMachine(Automaton machine);
    Storage storage() const { return machine_.hasStack() ? Storage::Stack : Storage::None; }
    NamedRule named(const Move& move) const;

private:
    std::optional<std::string> symbolOf(const Label& label) const;
    /// Throws EditError unless the rule is one arrow with one label.
    Label labelOf(const NamedRule& rule) const;

    Automaton machine_;
    Alphabet alphabet_;
};

BlockSyntax automatonSyntax(Storage storage);

/// The block in the document format, with no final line break.
std::string writeAutomatonBlock(std::string_view name, const AutomatonBlock& block);

} // namespace espalier::words
