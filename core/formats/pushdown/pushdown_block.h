#pragma once

#include "engine/pushdown/pushdown_automaton.h"
#include "formats/graph/graph_block.h"
#include "formats/graph/store_settings.h"

namespace espalier {

/// A `pushdown` or `restricted-pushdown` block. It is drawn as a top-down automaton with the same ids for states and
/// rules, whose symbols are labels such as `f, G(x) / x, H(x)`.
class PushdownBlock final : public GraphBlock, public StoreSettings {
public:
    explicit PushdownBlock(PushdownAutomaton machine);

    const PushdownAutomaton& machine() const { return machine_; }
    /// Also makes the drawing.
    void setMachine(PushdownAutomaton machine);

    BlockSyntax syntax() const override;
    std::vector<StateFlag> flags() const override { return {StateFlag::Initial, StateFlag::Final}; }
    bool hasFlag(StateId state, StateFlag flag) const override;
    bool hasRankedRules() const override { return true; }
    bool hasPlainLabels() const override { return false; }
    const Alphabet& alphabet() const override { return machine_.alphabet(); }
    std::optional<Symbol> symbolRead(const NamedRule& rule) const override;
    std::string ruleText(const NamedRule& rule) const override;
    NamedRule parseRule(std::string_view text) const override;
    /// Labels with semicolons between.
    std::vector<std::optional<std::string>> parseLabels(std::string_view text) const override;
    std::string labelsText(std::span<const std::optional<std::string>> labels) const override;
    std::string_view labelHint() const override;
    Sentence labelPhrase(RuleId rule) const override;
    bool readsNothing(RuleId rule) const override { return machine_.rule(rule).isSilent(); }
    Sentence legend() const override;
    NamedRule completed(NamedRule rule, const NamedRule* before) const override;
    std::vector<LabelPart> labelParts(const NamedRule& rule) const override;
    std::string labelOfParts(const NamedRule& rule, std::span<const std::string> values) const override;

    std::optional<bool> acceptsByEmptyStore() const override { return !machine_.acceptsByFinalState(); }
    std::optional<std::string> firstStoreText() const override;
    std::string readFirstStore(std::string_view typed) const override;

private:
    PushdownAutomaton machine_;
};

BlockSyntax pushdownSyntax(StoreShape shape);

/// The value of an `accept:` field.
std::string_view acceptanceWord(PushdownAcceptance acceptance);

/// The block in the document format, with no final line break. Reading it back keeps the ids of the rules.
std::string writePushdownBlock(std::string_view name, const PushdownBlock& block);

} // namespace espalier
