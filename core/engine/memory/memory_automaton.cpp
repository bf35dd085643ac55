#include "engine/memory/memory_automaton.h"

#include "engine/finite/constructions/construction.h"
#include "engine/trees/overlap.h"

namespace espalier {

MemoryAutomaton::MemoryAutomaton()
{
    memoryAlphabet_.intern(emptyMemory().name, 0);
}

StateId MemoryAutomaton::addFreshState(std::string name)
{
    return espalier::addFreshState(control_, std::move(name));
}

void MemoryAutomaton::addSymbols(const Alphabet& symbols)
{
    for (const SymbolId symbol : symbols.ids())
        addSymbol(symbols[symbol]);
}

MemoryLabelId MemoryAutomaton::addLabel(const MemoryLabel& label, std::vector<std::string> variableNames)
{
    const auto [known, isNew] = labelIndex_.try_emplace(label, entries_.size());
    if (!isNew)
        return known->second;
    const auto addMemorySymbols = [&](const MemoryTerm& term) {
        for (const MemoryTermPart& part : term) {
            if (!part.variable)
                memoryAlphabet_.intern(part.symbol.name, part.symbol.arity);
        }
    };
    for (const MemoryTerm& pattern : label.patterns)
        addMemorySymbols(pattern);
    addMemorySymbols(label.result);

    Entry entry{label, std::move(variableNames), addSymbol(label.symbol), moveOfLabel(label), {}};
    if (entry.move)
        entry.top = memoryAlphabet_.find(entry.move->top.name, entry.move->top.arity);
    control_.addSymbol(std::to_string(entries_.size()), label.symbol.arity);
    entries_.push_back(std::move(entry));
    return known->second;
}

RuleId MemoryAutomaton::addRule(const MemoryRule& rule)
{
    return control_.addRule({SymbolId(rule.label.index()), rule.children, rule.parent});
}

std::string pairSymbolName(const std::string& left, const std::string& right)
{
    const auto side = [](const std::string& name) {
        return name == emptyMemory().name ? std::nullopt : std::optional(name);
    };
    return overlapName({side(left), side(right)});
}

} // namespace espalier
