#include "engine/words/context_free.h"
#include "engine/words/mirror.h"
#include "engine/words/word_phrases.h"
#include "formats/finite/finite_block.h"
#include "formats/grammars/grammar_block.h"
#include "formats/words/jflap.h"
#include "operations/kinds.h"
#include "operations/words/word_operands.h"
#include "operations/words/word_operations.h"

#include "engine/trace/counts.h"

#include <algorithm>

namespace espalier::words {
namespace {

Outcome automatonOutcome(Automaton made, const Request& request)
{
    const auto block = std::make_shared<AutomatonBlock>(std::move(made));
    return {.summary = say("The automaton has %1.", sizePhrase(block->machine())),
            .product = block,
            .productName = request.subject.name + "Automaton"};
}

Outcome regexToAutomaton(const Request& request)
{
    return automatonOutcome(automatonOfRegex(request.subject.as<RegexBlock>()->regex, request.budget, request.observer),
                            request);
}

Outcome grammarToPushdown(const Request& request)
{
    return automatonOutcome(pushdownOfCfg(cfgOf(request.subject, request.budget), request.observer), request);
}

Outcome automatonToRegex(const Request& request)
{
    const auto block = std::make_shared<RegexBlock>(
        regexOfAutomaton(request.subject.as<AutomatonBlock>()->machine(), request.budget, request.observer));
    return {.summary = say("The expression is %1.", regexPhrase(block->regex, block->regex.value)),
            .product = block,
            .productName = request.subject.name + "Expression"};
}

Outcome automatonToCfg(const Request& request)
{
    const auto block = std::make_shared<CfgBlock>(
        cfgOfAutomaton(request.subject.as<AutomatonBlock>()->machine(), request.budget, request.observer));
    return {.summary = say("The grammar has %1 and %2.", counted::variables(block->grammar.variables().size()),
                           counted::rules(block->grammar.ruleCount())),
            .product = block,
            .productName = request.subject.name + "Grammar"};
}

/// An entry that refers to `object` without owning it.
DocumentEntry borrowed(const Object& object)
{
    return {{}, std::shared_ptr<const Object>(std::shared_ptr<const Object>(), &object), {}, {}};
}

std::string writeAsAutomaton(const Object& object, std::string_view name, Budget& budget)
{
    return writeAutomatonBlock(name, *automatonBlockOf(borrowed(object), budget));
}

std::string writeAsPushdown(const Object& object, std::string_view name, Budget& budget)
{
    AutomatonBlock block = *automatonBlockOf(borrowed(object), budget);
    Automaton machine = block.machine();
    machine.addStack();
    block.setMachine(std::move(machine));
    return writeAutomatonBlock(name, block);
}

std::string writeAsRegex(const Object& object, std::string_view name, Budget& budget)
{
    if (const auto* own = dynamic_cast<const RegexBlock*>(&object))
        return writeRegexBlock(name, *own);
    return writeRegexBlock(name,
                           RegexBlock(regexOfAutomaton(dynamic_cast<const AutomatonBlock&>(object).machine(), budget)));
}

std::string writeAsCfg(const Object& object, std::string_view name, Budget& budget)
{
    if (const auto* own = dynamic_cast<const CfgBlock*>(&object))
        return writeCfgBlock(name, *own);
    return writeCfgBlock(name, CfgBlock(cfgOf(borrowed(object), budget)));
}

std::string writeAsJflap(const Object& object, std::string_view /*name*/, Budget& budget)
{
    return writeJflap(*automatonBlockOf(borrowed(object), budget));
}

/// The grammar of the derivation trees. A variable without rules would be a terminal there, so its uses go.
std::string writeAsWordGrammar(const Object& object, std::string_view name, Budget& budget)
{
    const Cfg grammar = cfgOf(borrowed(object), budget);
    const ShortestWords shortest(grammar, budget);
    GrammarBlock block{Grammar(Notation::Words)};
    Grammar& made = block.grammar;
    for (const StateId variable : grammar.variables().ids())
        made.addNonterminal(grammar.variables()[variable]);
    if (grammar.start)
        made.setStart({made.item(grammar.start)});
    for (const RuleId id : grammar.ruleIds()) {
        const Cfg::Rule& rule = grammar.rule(id);
        if (std::ranges::any_of(rule.right,
                                [&](const Cfg::Item& item) { return item.variable && !shortest.has(item.variable); }))
            continue;
        Term right;
        for (const Cfg::Item& item : rule.right)
            right.push_back(item.variable ? made.item(item.variable)
                                          : made.item(made.addTerminal(toUtf8(item.text), 0)));
        made.addWordRule(rule.left, std::move(right));
    }
    return writeGrammarBlock(name, block);
}

/// A top-down automaton for the words as unary trees, in the format `Target`.
template <const std::string_view& Target>
std::string writeAsTrees(const Object& object, std::string_view name, Budget& budget)
{
    const FiniteAutomaton mirror = mirrorOf(regularBlockOf(borrowed(object), budget)->machine(), budget).automaton;
    FiniteBlock block{FiniteAutomaton(Direction::TopDown)};
    FiniteAutomaton& made = block.automaton;
    for (const SymbolId symbol : mirror.alphabet().ids())
        made.addSymbol(mirror.alphabet()[symbol].name, mirror.alphabet()[symbol].arity);
    for (const StateId state : mirror.states().ids())
        made.addState(mirror.states()[state]);
    for (const RuleId id : mirror.ruleIds()) {
        if (const Rule rule = mirror.rule(id); rule.children.empty())
            made.markRootState(rule.parent);
        else
            made.addRule({rule.symbol, std::span(&rule.parent, 1), rule.children[0]});
    }
    for (const StateId state : mirror.rootStates())
        made.addRule({made.addSymbol(endOfWord, 0), {}, state});
    return findConversion(block, Target)->write(block, name, budget);
}

constexpr std::string_view topDown = "top-down";
constexpr std::string_view bottomUp = "bottom-up";
constexpr std::string_view timbuk = "timbuk";

} // namespace

std::vector<Operation> translationsFrom(std::string_view keyword)
{
    const auto construction = [](std::string_view id, std::string_view title, std::string_view description,
                                 Outcome (*perform)(const Request&)) {
        return Operation{
            id, "", title, description, "", Operation::Input::Subject, perform, Operation::Category::Construction};
    };
    const Operation toCfg = construction("to-word-cfg", translatable("To context-free grammar"),
                                         translatable("Make a grammar for the same words"), automatonToCfg);
    if (keyword == automatonSyntax(Storage::None).keyword)
        return {construction("to-word-expression", translatable("To regular expression"),
                             translatable("Make a regular expression by eliminating the states"), automatonToRegex),
                toCfg};
    if (keyword == automatonSyntax(Storage::Stack).keyword)
        return {toCfg};
    if (keyword == regexSyntax().keyword)
        return {construction("to-word-automaton", translatable("To finite word automaton"),
                             translatable("Make an automaton for the same words"), regexToAutomaton)};
    return {construction("to-word-pushdown", translatable("To pushdown word automaton"),
                         translatable("Make an automaton for the words that the grammar derives"), grammarToPushdown)};
}

std::vector<Conversion> conversionsFrom(std::string_view keyword)
{
    std::vector<Conversion> conversions{{"word-pushdown", translatable("Pushdown word automaton"), "", writeAsPushdown},
                                        {"word-cfg", translatable("Context-free grammar"), "", writeAsCfg},
                                        {"jflap", "JFLAP", "jff", writeAsJflap}};
    if (keyword != "word-grammar")
        conversions.push_back({"word-grammar", translatable("Word grammar"), "", writeAsWordGrammar});
    if (keyword == automatonSyntax(Storage::None).keyword || keyword == regexSyntax().keyword)
        conversions.insert(conversions.end(),
                           {{"word-automaton", translatable("Finite word automaton"), "", writeAsAutomaton},
                            {"word-expression", translatable("Regular expression on words"), "", writeAsRegex},
                            {topDown, translatable("Top-down automaton"), "", writeAsTrees<topDown>},
                            {bottomUp, translatable("Bottom-up automaton"), "", writeAsTrees<bottomUp>},
                            {timbuk, "Timbuk", "tim", writeAsTrees<timbuk>}});
    return conversions;
}

} // namespace espalier::words
