#pragma once

#include "engine/finite/automaton.h"
#include "engine/trace/sentence.h"
#include "formats/document/block_reader.h"

namespace espalier {

/// A rule by the names in it, which outlast the ids of any one reading of the text.
struct NamedRule {
    /// What the diagram writes on it. None for a silent rule.
    std::optional<std::string> symbol;
    std::vector<std::string> children;
    std::string parent;

    auto operator<=>(const NamedRule&) const = default;
};

NamedRule namedRule(const FiniteAutomaton& automaton, RuleId rule);
RuleId findRule(const FiniteAutomaton& automaton, const NamedRule& rule);

enum class StateFlag : std::uint8_t { Initial, Final, Bob, Reach, Safe };
/// The field that lists the states with the flag, such as "initial".
std::string_view fieldOf(StateFlag flag);

/// A part of a label that the user can pick or type on its own.
struct LabelPart {
    std::string title;
    std::string value;
    std::vector<std::string> offers = {};
    /// Whether only the offers are allowed.
    bool isClosed = false;
};

/// A block that is drawn as states and rules, with the map from those to its text. The canvas, the rule
/// table and GraphEditor work on any such kind.
class GraphBlock : public Block {
public:
    explicit GraphBlock(FiniteAutomaton drawn) : automaton(std::move(drawn)) {}
    std::string_view kind() const override { return syntax().keyword; }

    virtual BlockSyntax syntax() const = 0;
    /// The flags that states of this kind can have.
    virtual std::vector<StateFlag> flags() const = 0;
    virtual bool hasFlag(StateId state, StateFlag flag) const = 0;

    /// Whether a rule's label is a symbol with any number of children. If not, every rule is one arrow.
    virtual bool hasRankedRules() const = 0;
    /// The symbols that trees may have.
    virtual const Alphabet& alphabet() const = 0;
    /// The symbol that a rule needs in a declared alphabet, if any.
    virtual std::optional<Symbol> symbolRead(const NamedRule& rule) const = 0;

    virtual std::string ruleText(const NamedRule& rule) const = 0;
    /// Reads one rule as a user types it. Throws SyntaxError.
    virtual NamedRule parseRule(std::string_view text) const = 0;
    /// Reads what a user types on an arrow or box: a label for each rule it stands for. Throws SyntaxError.
    virtual std::vector<std::optional<std::string>> parseLabels(std::string_view text) const = 0;
    /// The text that `parseLabels` reads as these labels.
    virtual std::string labelsText(std::span<const std::optional<std::string>> labels) const = 0;
    /// An example of a label, for an empty field.
    virtual std::string_view labelHint() const = 0;

    /// False if a label says more than the symbol that is read, such as what happens to a store.
    virtual bool hasPlainLabels() const { return hasRankedRules(); }
    /// False if rules are bare arrows. They then have no symbol.
    virtual bool hasLabels() const { return true; }
    /// What is drawn on a rule that has a symbol; if empty, the symbol as a name.
    virtual Sentence labelPhrase(RuleId /*rule*/) const { return {}; }
    /// Whether the rule reads nothing, and so is dashed.
    virtual bool readsNothing(RuleId rule) const { return automaton.rule(rule).isSilent(); }
    /// The rule as a reading of its text would name it, with defaults for what its label leaves out. Every rule
    /// that was typed or drawn passes through here. `before` is the rule that it was, if only its states changed.
    /// Throws EditError or SyntaxError if the label cannot fit the children.
    virtual NamedRule completed(NamedRule rule, const NamedRule* /*before*/) const { return rule; }
    /// What the diagram must say besides states and rules, such as the first store; may be empty.
    virtual Sentence legend() const { return {}; }
    /// The form that stands for the label of a completed rule, or of a rule that has no label yet. Empty if
    /// the kind has no form.
    virtual std::vector<LabelPart> labelParts(const NamedRule& /*rule*/) const { return {}; }
    /// What the user would type for these values of `labelParts(rule)`. It is checked afterwards.
    virtual std::string labelOfParts(const NamedRule& /*rule*/, std::span<const std::string> /*values*/) const
    {
        return {};
    }

    /// A state or, in `alphabet:`, a symbol (of `alphabet()`) as it stands in the text.
    struct Mention {
        Span span;
        std::uint32_t statement = 0;
        StateId state;
        SymbolId symbol;
    };

    /// The states and rules as drawn. For a finite automaton this is the automaton itself; other kinds
    /// use their labels as symbols.
    FiniteAutomaton automaton;
    /// For each statement its rule, or none. A rule that is written twice has two statements.
    std::vector<RuleId> statementRules;
    /// In the order of the text. The common fields do not count.
    std::vector<Mention> mentions;
    bool declaresAlphabet = false;
};

/// The largest arity that `alphabet:` may declare.
inline constexpr std::size_t largestDeclaredArity = 1'000'000;

/// "f/2".
std::string writeSymbol(const Symbol& symbol);

} // namespace espalier
