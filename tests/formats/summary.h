#pragma once

#include "formats/finite/finite_block.h"

#include <random>
#include <set>

namespace espalier::testing {

/// An automaton by its names, so that two readings compare equal whatever their ids.
struct Summary {
    Summary() = default;
    explicit Summary(const FiniteAutomaton& automaton)
    {
        for (const StateId state : automaton.states().ids()) {
            states.insert(automaton.states()[state]);
            if (automaton.isRootState(state))
                roots.insert(automaton.states()[state]);
        }
        for (const RuleId rule : automaton.ruleIds())
            rules.insert(namedRule(automaton, rule));
        if (automaton.otherwise())
            otherwise = automaton.states()[automaton.otherwise()];
    }

    bool operator==(const Summary&) const = default;

    std::set<std::string> states;
    std::set<std::string> roots;
    std::set<NamedRule> rules;
    std::optional<std::string> otherwise;
};

/// A name put together from what means something in one of the formats.
inline std::string awkwardName(std::mt19937& random)
{
    static const std::vector<std::string> pieces{
        "q",  "0",   "é",      " ",  "\"",  "\\",    "#",     "%",    "(",         ")",          ",",  ".",
        ":",  ":0",  "->",     "=>", "→",   "[",     "]",     "{",    "}",         "*",          "(*", "*)",
        "@",  "?",   "-",      ">",  "|",   "_",     "_|_",   "ε",    "/",         "=",          "'",  "\u00A0",
        "\t", "Ops", "States", "at", "TRS", "Final", "final", "tree", "Automaton", "Transitions"};
    std::string name;
    for (std::size_t count = 1 + random() % 3; count > 0; --count)
        name += pieces[random() % pieces.size()];
    return name;
}

/// The same automaton under awkward names. A state and a symbol may have the same one.
inline FiniteAutomaton withAwkwardNames(const FiniteAutomaton& automaton, std::mt19937& random)
{
    FiniteAutomaton result(automaton.direction());
    while (result.states().size() < automaton.states().size())
        result.addState(awkwardName(random));
    while (result.alphabet().size() < automaton.alphabet().size())
        result.addSymbol(random() % 4 == 0 ? result.states()[StateId(0)] : awkwardName(random),
                         automaton.alphabet()[SymbolId(result.alphabet().size())].arity);
    for (const RuleId rule : automaton.ruleIds())
        result.addRule(automaton.rule(rule));
    for (const StateId state : automaton.rootStates())
        result.markRootState(state);
    result.setOtherwise(automaton.otherwise());
    return result;
}

inline std::set<Symbol> symbolsOf(const FiniteAutomaton& automaton)
{
    std::set<Symbol> symbols;
    for (const SymbolId symbol : automaton.alphabet().ids())
        symbols.insert(automaton.alphabet()[symbol]);
    return symbols;
}

/// All the diagnostics, a line each, for a file called "f".
inline std::string messagesOf(const ParsedDocument& document)
{
    std::string lines;
    for (const Diagnostic& diagnostic : document.diagnostics)
        lines += (lines.empty() ? "" : "\n") + diagnostic.format("f");
    return lines;
}

} // namespace espalier::testing
