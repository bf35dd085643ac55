#include "formats/finite/finite_writer.h"

#include "formats/document/block_writer.h"
#include "formats/document/common_fields.h"
#include "formats/text/names.h"

#include <algorithm>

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

/// Does what `writeRule` does for every rule, but quotes each name once: a product can have millions of rules.
void appendRules(std::string& text, const FiniteAutomaton& automaton)
{
    IdVector<StateId, std::string> states;
    for (const StateId state : automaton.states().ids())
        states.push_back(writeName(automaton.states()[state]));
    IdVector<SymbolId, std::string> symbols;
    for (const SymbolId symbol : automaton.alphabet().ids())
        symbols.push_back(writeName(automaton.alphabet()[symbol].name));
    const auto spell = [&](const auto& put) {
        using namespace std::string_view_literals;
        for (const RuleId id : automaton.ruleIds()) {
            const Rule rule = automaton.rule(id);
            const std::string_view arrow = rule.isSilent() ? " => " : " -> ";
            put("  "sv);
            if (automaton.isTopDown())
                put(states[rule.parent], arrow);
            put(rule.isSilent() ? states[rule.children[0]] : symbols[rule.symbol]);
            if (!rule.isSilent() && !rule.children.empty()) {
                put("("sv, states[rule.children[0]]);
                for (const StateId child : rule.children.subspan(1))
                    put(", "sv, states[child]);
                put(")"sv);
            }
            if (!automaton.isTopDown())
                put(arrow, states[rule.parent]);
            put("\n"sv);
        }
    };
    std::size_t length = 0;
    spell([&](const auto&... pieces) { length += (pieces.size() + ...); });
    text.resize(text.size() + length);
    char* end = text.data() + text.size() - length;
    spell([&](const auto&... pieces) { ((end = std::copy_n(pieces.data(), pieces.size(), end)), ...); });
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
    appendRules(body, block.automaton);
    return writeBlock(name, block, body);
}

} // namespace espalier
