#include "formats/foreign/timbuk.h"
#include "formats/foreign/timbuk_scanner.h"
#include "formats/text/names.h"

namespace espalier {
namespace {

/// Whether the reader takes the name back as one word wherever it stands.
bool isPlainWord(const std::string& name)
{
    if (name.empty() || name[0] == '*' || name[0] == '"' || name.find("(*") != std::string::npos ||
        name.ends_with(':') || isTimbukKeyword(name))
        return name == "*";
    // A bracket that the name leaves open would be closed by a later name on its line.
    const std::string line = name + " " + std::string(name.size(), ']');
    const TimbukToken token = TimbukScanner(line).next();
    return token.kind == TimbukToken::Kind::Word && token.text == name;
}

std::string symbolWord(const std::string& name)
{
    return isPlainWord(name) ? name : quoted(name);
}

/// A state may follow "(", where "*" would open a comment.
std::string stateWord(const std::string& name)
{
    return name == "*" ? quoted(name) : symbolWord(name);
}

} // namespace

std::string writeTimbuk(std::string_view name, const FiniteAutomaton& automaton)
{
    std::string text = "Ops";
    IdVector<SymbolId, std::string> symbols;
    for (const SymbolId symbol : automaton.alphabet().ids()) {
        symbols.push_back(symbolWord(automaton.alphabet()[symbol].name));
        text += " " + symbols.back() + ":" + std::to_string(automaton.alphabet()[symbol].arity);
    }
    text += "\n\nAutomaton " + symbolWord(std::string(name)) + "\nStates";
    IdVector<StateId, std::string> states;
    for (const StateId state : automaton.states().ids()) {
        states.push_back(stateWord(automaton.states()[state]));
        text += " " + states.back();
    }
    text += "\nFinal States";
    for (const StateId state : automaton.rootStates())
        text += " " + states[state];
    text += "\nTransitions\n";
    for (const RuleId id : automaton.ruleIds()) {
        const Rule rule = automaton.rule(id);
        text += symbols[rule.symbol];
        for (std::size_t number = 0; number < rule.children.size(); ++number)
            text.append(number == 0 ? "(" : ",").append(states[rule.children[number]]);
        text.append(rule.children.empty() ? " -> " : ") -> ").append(states[rule.parent]) += '\n';
    }
    return text;
}

} // namespace espalier
