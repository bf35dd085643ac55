#include "engine/memory/memory_phrases.h"

#include <algorithm>
#include <array>

namespace espalier {

std::string memoryVariableName(std::span<const std::string> names, std::size_t variable)
{
    constexpr std::string_view letters = "uvwxyz";
    if (variable < names.size())
        return names[variable];
    return variable < letters.size() ? std::string(1, letters[variable]) : "u" + std::to_string(variable + 1);
}

Sentence memoryTermPhrase(const MemoryTerm& term, std::span<const std::string> names)
{
    if (term.front().symbol == emptyMemory())
        return Sentence("[]");
    Sentence text("[");
    std::vector<std::size_t> missing;
    for (const MemoryTermPart& part : term) {
        text << Name{part.variable ? memoryVariableName(names, *part.variable) : part.symbol.name};
        if (part.symbol.arity > 0) {
            text << "(";
            missing.push_back(part.symbol.arity);
            continue;
        }
        text << (part.variable || part.symbol == emptyMemory() ? "" : "()");
        for (; !missing.empty() && --missing.back() == 0; missing.pop_back())
            text << ")";
        text << (missing.empty() ? "" : ", ");
    }
    return text << "]";
}

Sentence memorySignPhrase(const MemoryTest& test, MemorySpelling spelling)
{
    const bool isCaption = spelling == MemorySpelling::Caption;
    if (test.by == MemoryTest::By::Relation)
        return Sentence(!test.isNegated ? "" : isCaption ? "¬" : "!") << Name{test.relation};
    if (test.by == MemoryTest::By::Shape)
        return Sentence(!test.isNegated ? "~" : isCaption ? "≁" : "!~");
    return Sentence(!test.isNegated ? "=" : isCaption ? "≠" : "!=");
}

Sentence memoryRightSidePhrase(const MemoryLabel& label, const Sentence& parent, std::span<const std::string> names,
                               MemorySpelling spelling)
{
    Sentence text(spelling == MemorySpelling::Caption ? " → " : " -> ");
    text << parent << memoryTermPhrase(label.result, names);
    if (label.test)
        text << " if " << Name{memoryVariableName(names, label.test->left)} << " "
             << memorySignPhrase(*label.test, spelling) << " " << Name{memoryVariableName(names, label.test->right)};
    return text;
}

Sentence memoryRulePhrase(const MemoryLabel& label, std::span<const std::string> children, std::string_view parent,
                          std::span<const std::string> names, MemorySpelling spelling)
{
    Sentence text;
    text << Name{label.symbol.name};
    for (std::size_t child = 0; child < children.size(); ++child)
        text << (child == 0 ? "(" : ", ") << Name{children[child]} << memoryTermPhrase(label.patterns[child], names);
    return text << (children.empty() ? "" : ")")
                << memoryRightSidePhrase(label, Sentence() << Name{parent}, names, spelling);
}

Sentence memoryRulePhrase(const MemoryAutomaton& automaton, RuleId rule, MemorySpelling spelling)
{
    std::vector<std::string> children;
    for (const StateId child : automaton.rule(rule).children)
        children.push_back(automaton.states()[child]);
    const MemoryAutomaton::Entry& entry = automaton.entryOf(rule);
    return memoryRulePhrase(entry.label, children, automaton.states()[automaton.rule(rule).parent], entry.variableNames,
                            spelling);
}

std::string categoryWord(const MemoryCategory& category, std::size_t arity)
{
    const std::string child = std::to_string(category.child + 1);
    if (category.kind == MemoryMove::Kind::Push)
        return arity == 0 ? "int0" : "push";
    if (category.kind == MemoryMove::Kind::Keep)
        return "int" + child;
    const std::string part = category.isPartOpen ? "" : std::to_string(category.part + 1);
    return "pop" + child + (child.size() > 1 || part.size() > 1 ? "_" : "") + part;
}

Sentence categoryTestPhrase(const std::optional<MemoryTest>& test, MemorySpelling spelling)
{
    if (!test)
        return {};
    if (test->left == 0 && test->right == 1)
        return Sentence(" ") << memorySignPhrase(*test, spelling);
    return Sentence(" ") << test->left + 1 << " " << memorySignPhrase(*test, spelling) << " " << test->right + 1;
}

std::string categoryTitle(const MemoryCategory& category, std::size_t arity)
{
    std::string word = categoryWord(category, arity);
    std::ranges::transform(word, word.begin(), [](char letter) {
        return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    });
    return word + categoryTestPhrase(category.test, MemorySpelling::Caption).plainText();
}

std::string_view memoryClassTitle(MemoryClass automatonClass)
{
    const std::array<std::string_view, 5> titles{i18n("visibly, without tests"), i18n("visibly, with shape tests"),
                                                 i18n("visibly, with equality tests"),
                                                 i18n("visibly, with regular relations"), i18n("not visibly")};
    return titles.at(static_cast<std::size_t>(automatonClass));
}

Sentence visibilityFaultPhrase(const MemoryAutomaton& automaton, const VisibilityFault& fault)
{
    Sentence text = memoryRulePhrase(automaton, fault.rule);
    const MemoryAutomaton::Entry& entry = automaton.entryOf(fault.rule);
    if (fault.rival) {
        const auto titleOf = [&](RuleId rule) {
            return categoryTitle(categoryOfMove(*automaton.entryOf(rule).move), entry.label.symbol.arity);
        };
        return say("%1 is %2, but %3 is %4", text, titleOf(fault.rule), memoryRulePhrase(automaton, fault.rival),
                   titleOf(fault.rival));
    }
    MemoryLabel untested = entry.label;
    untested.test.reset();
    if (const auto move = moveOfLabel(untested))
        return say(move->kind == MemoryMove::Kind::Keep   ? "%1 tests a memory against itself"
                   : move->kind == MemoryMove::Kind::Push ? "%1 both tests and pushes"
                                                          : "%1 both tests and pops",
                   text);
    return say("%1 is not a PUSH, a POP or an INT", text);
}

} // namespace espalier
