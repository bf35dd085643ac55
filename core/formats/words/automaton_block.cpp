#include "formats/words/automaton_block.h"

#include "engine/words/word_phrases.h"
#include "formats/document/block_writer.h"
#include "formats/document/document_edits.h"
#include "formats/text/names.h"
#include "formats/words/label_text.h"
#include "formats/words/word_text.h"

namespace espalier::words {

AutomatonBlock::AutomatonBlock(Automaton machine) : GraphBlock(FiniteAutomaton())
{
    setMachine(std::move(machine));
}

void AutomatonBlock::setMachine(Automaton machine)
{
    machine_ = std::move(machine);
    alphabet_ = treeAlphabet(machine_.letters());
    automaton = FiniteAutomaton();
    for (const StateId state : machine_.states().ids()) {
        automaton.addState(machine_.states()[state]);
        if (machine_.isFinal(state))
            automaton.markRootState(state);
    }
    for (const RuleId id : machine_.moveIds()) {
        const Move& move = machine_.move(id);
        const std::optional<std::string> symbol = symbolOf(move.label);
        automaton.addNewRule(
            {symbol ? automaton.addSymbol(*symbol, 1) : SymbolId(), std::span(&move.from, 1), move.to});
    }
}

BlockSyntax AutomatonBlock::syntax() const
{
    return automatonSyntax(storage());
}

bool AutomatonBlock::hasFlag(StateId state, StateFlag flag) const
{
    return flag == StateFlag::Initial ? machine_.isInitial(state) : flag == StateFlag::Final && machine_.isFinal(state);
}

std::optional<std::string> AutomatonBlock::symbolOf(const Label& label) const
{
    return label.isSilent() && !machine_.hasStack() ? std::nullopt : std::optional(writeLabel(label, storage()));
}

NamedRule AutomatonBlock::named(const Move& move) const
{
    return {symbolOf(move.label), {machine_.states()[move.from]}, machine_.states()[move.to]};
}

Label AutomatonBlock::labelOf(const NamedRule& rule) const
{
    if (rule.children.size() != 1)
        throw EditError(i18n("A move of a word automaton leads from exactly one state to another."));
    try {
        const std::vector<Label> labels = words::parseLabels(rule.symbol.value_or(""), storage());
        if (labels.size() > 1)
            throw EditError(i18n("That is not one label of this kind of automaton."));
        return labels[0];
    } catch (const SyntaxError& error) {
        throw EditError(i18n("That is not the label of a move: %1.", error.what()));
    }
}

std::string AutomatonBlock::ruleText(const NamedRule& rule) const
{
    const Label label = labelOf(rule);
    return writeMove(rule.children[0], label, rule.parent, storage());
}

NamedRule AutomatonBlock::parseRule(std::string_view text) const
{
    Lexer lexer(text);
    MoveTokens move = readMove(lexer, storage());
    if (!lexer.isAt(TokenKind::End))
        lexer.fail(translatable("the end of the move"));
    return {symbolOf(move.label), {std::move(move.from.text)}, std::move(move.to.text)};
}

std::vector<std::optional<std::string>> AutomatonBlock::parseLabels(std::string_view text) const
{
    std::vector<std::optional<std::string>> symbols;
    for (const Label& label : words::parseLabels(text, storage()))
        symbols.push_back(symbolOf(label));
    return symbols;
}

std::string AutomatonBlock::labelsText(std::span<const std::optional<std::string>> labels) const
{
    std::string text;
    for (const std::optional<std::string>& label : labels)
        text.append(text.empty() ? "" : machine_.hasStack() ? " | " : ", ").append(label.value_or("ε"));
    return text;
}

Sentence AutomatonBlock::labelPhrase(RuleId rule) const
{
    // Letters that need no typesetting of their own run on with commas between.
    const Label& label = machine_.move(rule).label;
    const bool isBareLetter = label.read.size() == 1 && writeLabel(label, storage()) == toUtf8(label.read);
    return isBareLetter ? Sentence() : words::labelPhrase(machine_, rule);
}

Sentence AutomatonBlock::legend() const
{
    if (!machine_.hasStack())
        return {};
    return say(machine_.acceptance() == Acceptance::FinalState ? "The stack starts as %1. Accepts by final state."
                                                               : "The stack starts as %1. Accepts by empty stack.",
               Name{firstStackSymbol});
}

std::optional<bool> AutomatonBlock::acceptsByEmptyStore() const
{
    return machine_.hasStack() ? std::optional(machine_.acceptance() == Acceptance::EmptyStack) : std::nullopt;
}

NamedRule AutomatonBlock::completed(NamedRule rule, const NamedRule* /*before*/) const
{
    rule.symbol = symbolOf(labelOf(rule));
    return rule;
}

std::vector<LabelPart> AutomatonBlock::labelParts(const NamedRule& rule) const
{
    constexpr std::size_t mostOffers = 40;
    if (!machine_.hasStack())
        return {};
    const Label label = rule.symbol ? labelOf(rule) : Label();
    std::vector<std::string> letters{"ε"};
    for (const Letter letter : machine_.letters().substr(0, mostOffers))
        letters.push_back(writeLetters(Word(1, letter)));
    std::vector<std::string> symbols{"ε"};
    for (const std::string& symbol : machine_.stackSymbols())
        symbols.push_back(writeStack({symbol}));
    return {{i18n("Read"), writeRead(label), letters},
            {i18n("Pop"), writeStack(label.pop), symbols},
            {i18n("Push"), writeStack(label.push), symbols}};
}

std::string AutomatonBlock::labelOfParts(const NamedRule& /*rule*/, std::span<const std::string> values) const
{
    return values[0] + ", " + values[1] + " -> " + values[2];
}

std::string writeAutomatonBlock(std::string_view name, const AutomatonBlock& block)
{
    const Automaton& machine = block.machine();
    std::string body;
    appendUnusedLetters(body, machine.letters(), machine.lettersRead());
    const auto appendStates = [&](std::string_view field, const auto& isListed) {
        std::vector<std::string> names;
        for (const StateId state : machine.states().ids()) {
            if (isListed(state))
                names.push_back(writeName(machine.states()[state]));
        }
        appendList(body, field, names);
    };
    appendStates("states", [](StateId) { return true; });
    for (const StateFlag flag : block.flags())
        appendStates(fieldOf(flag), [&](StateId state) { return block.hasFlag(state, flag); });
    if (machine.acceptance() == Acceptance::EmptyStack)
        appendLine(body, "accept: empty-store");
    for (const RuleId id : machine.moveIds()) {
        const Move& move = machine.move(id);
        appendLine(body,
                   writeMove(machine.states()[move.from], move.label, machine.states()[move.to], block.storage()));
    }
    return writeBlock(name, block, body);
}

} // namespace espalier::words
