#include "formats/memory/memory_block.h"

#include "formats/document/document_edits.h"
#include "formats/memory/memory_completion.h"
#include "formats/memory/memory_rule_text.h"

namespace espalier {

BlockSyntax MemoryBlock::syntax() const
{
    return memorySyntax();
}

bool MemoryBlock::hasFlag(StateId state, StateFlag flag) const
{
    return flag == StateFlag::Final && machine_.isFinal(state);
}

std::optional<Symbol> MemoryBlock::symbolRead(const NamedRule& rule) const
{
    return Symbol{draftOfRule(rule).symbol, rule.children.size()};
}

std::string MemoryBlock::ruleText(const NamedRule& rule) const
{
    // A label that the block has already keeps the names of its variables.
    const MemoryLabel label = completeMemoryLabel(*this, draftOfRule(rule), rule.children.size());
    const SymbolId known = automaton.alphabet().find(writeMemoryLabel(label), rule.children.size());
    std::span<const std::string> names;
    if (known)
        names = machine_.entry(MemoryLabelId(known.index())).variableNames;
    return writeMemoryPhrases(memoryRulePhrase(label, rule.children, rule.parent, names, MemorySpelling::Document));
}

NamedRule MemoryBlock::parseRule(std::string_view text) const
{
    Lexer lexer(text);
    MemoryRuleTokens tokens = readMemoryRule(lexer);
    if (!lexer.isAt(TokenKind::End))
        lexer.fail(translatable("the end of the rule"));
    NamedRule rule{writeMemoryLabel(tokens.label), {}, std::move(tokens.parent.text)};
    for (Token& child : tokens.children)
        rule.children.push_back(std::move(child.text));
    return rule;
}

std::vector<std::optional<std::string>> MemoryBlock::parseLabels(std::string_view text) const
{
    std::vector<std::optional<std::string>> labels;
    for (MemoryLabelDraft& draft : parseMemoryLabels(text))
        labels.emplace_back(std::move(draft.text));
    return labels;
}

std::string MemoryBlock::labelsText(std::span<const std::optional<std::string>> labels) const
{
    std::string text;
    for (const std::optional<std::string>& label : labels)
        text.append(text.empty() ? "" : "; ").append(label.value_or(""));
    return text;
}

Sentence MemoryBlock::labelPhrase(RuleId rule) const
{
    const MemoryAutomaton::Entry& entry = machine_.entryOf(rule);
    const std::optional<MemoryMove>& move = entry.move;
    Sentence text;
    text << Name{entry.label.symbol.name};
    if (!move)
        return text << (entry.label.patterns.empty() ? ":" : ": ")
                    << speltLabelPhrase(entry.label, entry.variableNames, MemorySpelling::Caption);
    if (move->kind == MemoryMove::Kind::Push)
        return move->top == emptyMemory() ? text : text << ": push " << Name{move->top.name};

    MemoryCategory category = categoryOfMove(*move);
    category = commonCategory(category, *visibility_.categories[entry.symbol]).value_or(category);
    text << ": " << categoryWord(category, entry.label.symbol.arity);
    if (move->kind == MemoryMove::Kind::Pop)
        return text << " " << Name{move->top.name};
    return text << categoryTestPhrase(move->test, MemorySpelling::Caption);
}

NamedRule MemoryBlock::completed(NamedRule rule, const NamedRule* before) const
{
    MemoryLabelDraft draft = draftOfRule(rule);
    if (before && before->children.size() != rule.children.size())
        refitDraft(*this, draft, rule.children.size());
    const MemoryLabel label = completeMemoryLabel(*this, draft, rule.children.size());
    if (label.test && label.test->by == MemoryTest::By::Relation &&
        !machine_.relations.states().find(label.test->relation))
        throw EditError(i18n("There is no relation %1.", cited(label.test->relation)));
    rule.symbol = writeMemoryLabel(label);
    return rule;
}

std::optional<MemoryCategory> MemoryBlock::intendedCategory(const Symbol& symbol) const
{
    const SymbolId id = alphabet().find(symbol.name, symbol.arity);
    std::optional<MemoryCategory> found = id ? visibility_.categories[id] : std::nullopt;
    const auto declared = machine_.declaredCategories.find(symbol);
    if (declared == machine_.declaredCategories.end())
        return found;
    return found ? commonCategory(declared->second, *found).value_or(declared->second) : declared->second;
}

void MemoryBlock::setMachine(MemoryAutomaton machine)
{
    machine_ = std::move(machine);
    visibility_ = classifyMemory(machine_);
    automaton = FiniteAutomaton();
    for (const StateId state : machine_.states().ids()) {
        automaton.addState(machine_.states()[state]);
        if (machine_.isFinal(state))
            automaton.markRootState(state);
    }
    for (const MemoryLabelId id : machine_.labelIds())
        automaton.addSymbol(writeMemoryLabel(machine_.entry(id).label), machine_.entry(id).label.symbol.arity);
    automaton.reserveRules(machine_.ruleCount());
    for (const RuleId rule : machine_.ruleIds())
        automaton.addNewRule(machine_.control().rule(rule));
}

} // namespace espalier
