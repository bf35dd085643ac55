#include "formats/walking/walking_block.h"

#include "formats/document/block_writer.h"
#include "formats/document/document_edits.h"
#include "formats/document/kind_fields.h"
#include "formats/text/names.h"
#include "formats/walking/instruction_text.h"

namespace espalier {

BlockSyntax WalkingBlock::syntax() const
{
    return walkingSyntax();
}

bool WalkingBlock::hasFlag(StateId state, StateFlag flag) const
{
    return flag == StateFlag::Initial ? walker_.isInitial(state) : walker_.isFinal(state);
}

std::optional<Symbol> WalkingBlock::symbolRead(const NamedRule& rule) const
{
    const Instruction instruction = instructionOf(rule);
    if (!instruction.name)
        return std::nullopt;
    return Symbol{*instruction.name, *instruction.arity};
}

std::string WalkingBlock::ruleText(const NamedRule& rule) const
{
    const Instruction instruction = instructionOf(rule);
    return writeWalkingRule(rule.children[0], instruction, rule.parent);
}

NamedRule WalkingBlock::parseRule(std::string_view text) const
{
    Lexer lexer(text);
    WalkingRuleTokens tokens = readWalkingRule(lexer);
    if (!lexer.isAt(TokenKind::End))
        lexer.fail(translatable("the end of the rule"));
    return {writeLabel(tokens.instruction), {std::move(tokens.from.text)}, std::move(tokens.to.text)};
}

std::vector<std::optional<std::string>> WalkingBlock::parseLabels(std::string_view text) const
{
    std::vector<std::optional<std::string>> labels;
    for (const Instruction& instruction : parseInstructions(text, alphabet()))
        labels.emplace_back(writeLabel(instruction));
    return labels;
}

std::string WalkingBlock::labelsText(std::span<const std::optional<std::string>> labels) const
{
    std::string text;
    for (const std::optional<std::string>& label : labels)
        text.append(text.empty() ? "" : "; ").append(label.value_or(writeLabel({})));
    return text;
}

void WalkingBlock::setWalker(WalkingAutomaton walker)
{
    walker_ = std::move(walker);
    automaton = FiniteAutomaton();
    for (const StateId state : walker_.states().ids()) {
        automaton.addState(walker_.states()[state]);
        if (walker_.isFinal(state))
            automaton.markRootState(state);
    }
    for (const RuleId id : walker_.ruleIds()) {
        const WalkingRule& rule = walker_.rule(id);
        automaton.addRule({automaton.addSymbol(writeLabel(rule.instruction), 1), std::span(&rule.from, 1), rule.to});
    }
}

Instruction WalkingBlock::instructionOf(const NamedRule& rule) const
{
    if (rule.children.size() != 1)
        throw EditError(i18n("A rule of a walking automaton leads from exactly one state to another."));
    try {
        const std::vector<Instruction> instructions = parseInstructions(rule.symbol.value_or(""), alphabet());
        if (instructions.size() > 1)
            throw EditError(i18n("A rule of a walking automaton has one label."));
        return instructions[0];
    } catch (const SyntaxError& error) {
        throw EditError(i18n("That is not the label of a walking rule: %1.", error.what()));
    }
}

std::string writeWalkingBlock(std::string_view name, const WalkingBlock& block)
{
    const WalkingAutomaton& walker = block.walker();
    std::string body;
    appendAlphabet(body, walker.alphabet());
    const auto appendStates = [&](std::string_view field, const auto& isListed) {
        std::vector<std::string> words;
        for (const StateId state : walker.states().ids()) {
            if (isListed(state))
                words.push_back(writeName(walker.states()[state]));
        }
        appendList(body, field, words);
    };
    appendStates("states", [&](StateId state) { return walker.rulesFrom(state).empty() && !walker.isFinal(state); });
    for (const StateFlag flag : block.flags())
        appendStates(fieldOf(flag), [&](StateId state) { return block.hasFlag(state, flag); });
    for (const RuleId id : walker.ruleIds()) {
        const WalkingRule& rule = walker.rule(id);
        appendLine(body, writeWalkingRule(walker.states()[rule.from], rule.instruction, walker.states()[rule.to]));
    }
    return writeBlock(name, block, body);
}

} // namespace espalier
