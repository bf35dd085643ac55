#include "formats/finite/finite_writer.h"

#include "formats/document/block_writer.h"
#include "formats/document/common_fields.h"
#include "formats/text/names.h"

namespace espalier {
namespace {

void appendFields(std::string& text, const FiniteAutomaton& automaton)
{
    std::vector<std::string> symbols;
    for (const SymbolId symbol : automaton.alphabet().ids())
        symbols.push_back(writeSymbol(automaton.alphabet()[symbol]));
    appendList(text, "alphabet", symbols);

    IdVector<StateId, bool> isInRule(automaton.states().size(), false);
    for (const RuleId rule : automaton.ruleIds()) {
        isInRule[automaton.rule(rule).parent] = true;
        for (const StateId child : automaton.rule(rule).children)
            isInRule[child] = true;
    }
    std::vector<std::string> unmentioned;
    std::vector<std::string> roots;
    for (const StateId state : automaton.states().ids()) {
        if (automaton.isRootState(state))
            roots.push_back(writeName(automaton.states()[state]));
        else if (!isInRule[state] && state != automaton.otherwise())
            unmentioned.push_back(writeName(automaton.states()[state]));
    }
    appendList(text, "states", unmentioned);
    appendList(text, fieldOf(rootFlag(automaton.direction())), roots);
    if (automaton.otherwise())
        appendLine(text, "otherwise: " + writeName(automaton.states()[automaton.otherwise()]));
}

} // namespace

std::string writeRule(const NamedRule& rule, Direction direction)
{
    const std::string parent = writeName(rule.parent);
    const std::string below =
        rule.symbol ? writeName(*rule.symbol) + (rule.children.empty() ? "" : writeStateTuple(rule.children))
                    : writeName(rule.children.at(0));
    const char* arrow = rule.symbol ? " -> " : " => ";
    return direction == Direction::TopDown ? parent + arrow + below : below + arrow + parent;
}

std::string writeFiniteBlock(std::string_view name, const FiniteBlock& block)
{
    std::string body;
    appendFields(body, block.automaton);
    for (const RuleId rule : block.automaton.ruleIds())
        appendLine(body, writeRule(namedRule(block.automaton, rule), block.automaton.direction()));
    return writeBlock(name, block, body);
}

} // namespace espalier
