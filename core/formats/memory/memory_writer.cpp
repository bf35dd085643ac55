#include "engine/memory/memory_phrases.h"
#include "formats/document/block_writer.h"
#include "formats/document/kind_fields.h"
#include "formats/finite/finite_writer.h"
#include "formats/memory/memory_block.h"
#include "formats/memory/memory_rule_text.h"
#include "formats/text/names.h"

namespace espalier {
namespace {

/// Writes each label and each name once: a product can have millions of rules.
void appendRules(std::string& text, const MemoryAutomaton& machine)
{
    IdVector<StateId, std::string> states;
    for (const StateId state : machine.states().ids())
        states.push_back(writeName(machine.states()[state]));
    // For each label, the text before each state and after the last.
    IdVector<MemoryLabelId, std::vector<std::string>> pieces;
    for (const MemoryLabelId id : machine.labelIds()) {
        const MemoryAutomaton::Entry& entry = machine.entry(id);
        const std::string gap = "\n";
        const Sentence rule = memoryRulePhrase(entry.label, std::vector(entry.label.symbol.arity, gap), gap,
                                               entry.variableNames, MemorySpelling::Document);
        std::vector<std::string>& own = pieces.emplace_back(1, "  ");
        for (const Sentence::Phrase& phrase : rule.phrases()) {
            if (phrase.text == gap)
                own.emplace_back();
            else
                own.back() += phrase.role == Sentence::Role::Name ? writeName(phrase.text) : phrase.text;
        }
    }
    for (const RuleId id : machine.ruleIds()) {
        const MemoryRule rule = machine.rule(id);
        auto piece = pieces[rule.label].begin();
        for (const StateId child : rule.children)
            text.append(*piece++).append(states[child]);
        text.append(piece[0]).append(states[rule.parent]).append(piece[1]) += '\n';
    }
}

} // namespace

std::string writeMemoryBlock(std::string_view name, const MemoryBlock& block)
{
    const MemoryAutomaton& machine = block.machine();
    IdVector<StateId, bool> isInRule(machine.states().size(), false);
    for (const RuleId rule : machine.ruleIds()) {
        isInRule[machine.rule(rule).parent] = true;
        for (const StateId child : machine.rule(rule).children)
            isInRule[child] = true;
    }
    std::vector<std::string> unmentioned;
    std::vector<std::string> finals;
    for (const StateId state : machine.states().ids()) {
        if (machine.isFinal(state) || !isInRule[state])
            (machine.isFinal(state) ? finals : unmentioned).push_back(writeName(machine.states()[state]));
    }

    std::string body;
    appendAlphabet(body, machine.alphabet());
    appendList(body, "states", unmentioned);
    appendList(body, "final", finals);
    for (const auto& [symbol, category] : machine.declaredCategories)
        appendLine(body, writeDeclaredCategory(symbol, category));
    for (const RuleId rule : machine.relations.ruleIds())
        appendLine(body, "relation: " + writeRule(namedRule(machine.relations, rule), Direction::BottomUp));
    appendRules(body, machine);
    return writeBlock(name, block, body);
}

} // namespace espalier
