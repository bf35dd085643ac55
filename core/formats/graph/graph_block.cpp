#include "formats/graph/graph_block.h"

#include "formats/text/names.h"

#include <array>

namespace espalier {

std::string_view fieldOf(StateFlag flag)
{
    constexpr std::array<std::string_view, 5> fields{"initial", "final", "bob", "reach", "safe"};
    return fields.at(static_cast<std::size_t>(flag));
}

std::string writeSymbol(const Symbol& symbol)
{
    return writeName(symbol.name) + "/" + std::to_string(symbol.arity);
}

NamedRule namedRule(const FiniteAutomaton& automaton, RuleId rule)
{
    const Rule stored = automaton.rule(rule);
    NamedRule named{{}, {}, automaton.states()[stored.parent]};
    if (!stored.isSilent())
        named.symbol = automaton.alphabet()[stored.symbol].name;
    for (const StateId child : stored.children)
        named.children.push_back(automaton.states()[child]);
    return named;
}

RuleId findRule(const FiniteAutomaton& automaton, const NamedRule& rule)
{
    const SymbolId symbol = rule.symbol ? automaton.alphabet().find(*rule.symbol, rule.children.size()) : SymbolId();
    if (rule.symbol && !symbol)
        return {};
    std::vector<StateId> children;
    children.reserve(rule.children.size());
    for (const std::string& child : rule.children)
        children.push_back(automaton.states().find(child));
    return automaton.findRule({symbol, children, automaton.states().find(rule.parent)});
}

} // namespace espalier
