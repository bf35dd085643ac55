#include "formats/branching/branching_block.h"

#include "engine/branching/branching_phrases.h"
#include "formats/branching/move_form.h"
#include "formats/document/block_writer.h"
#include "formats/document/document_edits.h"
#include "formats/document/kind_fields.h"
#include "formats/text/names.h"

#include <array>

namespace espalier::branching {
namespace {

std::optional<std::string> symbolFor(const MoveLabel& label)
{
    return label.action == Action::Swap ? std::nullopt : std::optional(writeMoveLabel(label));
}

} // namespace

BranchingBlock::BranchingBlock(Automaton machine) : GraphBlock(FiniteAutomaton(Direction::TopDown))
{
    setMachine(std::move(machine));
}

void BranchingBlock::setMachine(Automaton machine)
{
    machine_ = std::move(machine);
    automaton = FiniteAutomaton(Direction::TopDown);
    for (const StateId state : machine_.states().ids()) {
        automaton.addState(machine_.states()[state]);
        if (machine_.isInitial(state))
            automaton.markRootState(state);
    }
    for (const RuleId id : machine_.ruleIds()) {
        const Transition& rule = machine_.rule(id);
        const std::array targets{rule.to, rule.right};
        const std::size_t arity = rule.action == Action::Branch ? 2 : 1;
        const std::optional<std::string> symbol = symbolFor(labelOf(machine_, rule));
        automaton.addNewRule(
            {symbol ? automaton.addSymbol(*symbol, arity) : SymbolId(), std::span(targets).first(arity), rule.from});
    }
}

BlockSyntax BranchingBlock::syntax() const
{
    return syntaxOf(machine_.model());
}

bool BranchingBlock::hasFlag(StateId state, StateFlag flag) const
{
    return flag == StateFlag::Initial ? machine_.isInitial(state) : flag == StateFlag::Final && machine_.isFinal(state);
}

MoveLabel BranchingBlock::readLabel(const std::optional<std::string>& label) const
{
    return parseMoveLabels(label.value_or(""), machine_.model())[0];
}

std::optional<Symbol> BranchingBlock::symbolRead(const NamedRule& rule) const
{
    const MoveLabel label = readLabel(rule.symbol);
    return label.action == Action::Branch ? std::optional(Symbol{label.symbol.value_or(""), 2}) : std::nullopt;
}

std::string BranchingBlock::ruleText(const NamedRule& rule) const
{
    const NamedRule whole = completed(rule, nullptr);
    return writeMove(whole.parent, whole.children, readLabel(whole.symbol));
}

NamedRule BranchingBlock::parseRule(std::string_view text) const
{
    Lexer lexer(text);
    MoveTokens move = readMove(lexer, machine_.model());
    if (!lexer.isAt(TokenKind::End))
        lexer.fail(translatable("the end of the rule"));
    NamedRule rule{symbolFor(move.label), {}, std::move(move.from.text)};
    for (Token& target : move.targets)
        rule.children.push_back(std::move(target.text));
    return rule;
}

std::vector<std::optional<std::string>> BranchingBlock::parseLabels(std::string_view text) const
{
    std::vector<std::optional<std::string>> labels;
    for (const MoveLabel& label : parseMoveLabels(text, machine_.model()))
        labels.push_back(symbolFor(label));
    return labels;
}

std::string BranchingBlock::labelsText(std::span<const std::optional<std::string>> labels) const
{
    std::string text;
    for (const std::optional<std::string>& label : labels)
        text.append(text.empty() ? "" : "; ").append(label.value_or(writeMoveLabel({})));
    return text;
}

std::string_view BranchingBlock::labelHint() const
{
    return i18n(machine_.model() == Model::Stack ? "f, push A or pop A" : "f, push {p, q*} or pop");
}

Sentence BranchingBlock::labelPhrase(RuleId id) const
{
    const Transition& rule = machine_.rule(id);
    return rule.symbol ? Sentence() << Name{machine_.alphabet()[rule.symbol].name} : actionPhrase(machine_, rule);
}

NamedRule BranchingBlock::completed(NamedRule rule, const NamedRule* /*before*/) const
{
    MoveLabel label = readLabel(rule.symbol);
    std::vector<std::string>& children = rule.children;
    if (!label.children.empty())
        children = std::exchange(label.children, {});
    if (children.empty())
        throw EditError(i18n("No rule reads a leaf. Mark a state as final to let it accept the leaf ⊥."));
    const std::size_t arity = label.action == Action::Branch ? 2 : 1;
    if (children.size() == arity + 1 && children[0] == children[1])
        children.erase(children.begin());
    if (children.size() > arity)
        throw EditError(i18n(arity == 2 ? "Trees are binary here, so a rule that reads has two children."
                                        : "A swap, a push or a pop leads to just one state."));
    children.resize(arity, std::string(children[0]));
    rule.symbol = symbolFor(label);
    return rule;
}

std::vector<LabelPart> BranchingBlock::labelParts(const NamedRule& rule) const
{
    return formOf(machine_, readLabel(rule.symbol), rule.children);
}

std::string BranchingBlock::labelOfParts(const NamedRule& rule, std::span<const std::string> values) const
{
    return labelOfForm(machine_, readLabel(rule.symbol), rule.children, values);
}

std::string BranchingBlock::labelWithStates(const std::string& label,
                                            const std::map<std::string, std::string>& newNames) const
{
    MoveLabel renamed = readLabel(label);
    for (MoveLabel::Item& item : renamed.items) {
        if (const auto found = item.state ? newNames.find(*item.state) : newNames.end(); found != newNames.end())
            item.state = found->second;
    }
    return writeMoveLabel(renamed);
}

std::string writeBranchingBlock(std::string_view name, const BranchingBlock& block)
{
    const Automaton& machine = block.machine();
    std::string body;
    appendAlphabet(body, machine.alphabet());
    const auto appendStates = [&](std::string_view field, const auto& isListed) {
        std::vector<std::string> words;
        for (const StateId state : machine.states().ids()) {
            if (isListed(state))
                words.push_back(writeName(machine.states()[state]));
        }
        appendList(body, field, words);
    };
    appendStates("states", [&](StateId state) { return machine.rulesFrom(state).empty() && !machine.isFinal(state); });
    for (const StateFlag flag : block.flags())
        appendStates(fieldOf(flag), [&](StateId state) { return block.hasFlag(state, flag); });
    for (const RuleId id : machine.ruleIds()) {
        const NamedRule rule = namedRule(block.automaton, id);
        appendLine(body, writeMove(rule.parent, rule.children, labelOf(machine, machine.rule(id))));
    }
    return writeBlock(name, block, body);
}

} // namespace espalier::branching
