#include "operations/expression_kind.h"

#include "engine/expressions/expression_automaton.h"
#include "engine/expressions/expression_phrases.h"
#include "formats/expressions/expression_block.h"
#include "operations/finite_operand.h"
#include "operations/kinds.h"
#include "operations/language_operations.h"
#include "operations/translations.h"

namespace espalier {
namespace {

const Expression& expressionOf(const Object& object)
{
    return dynamic_cast<const ExpressionBlock&>(object).expression;
}

std::shared_ptr<const FiniteBlock> finiteBlockOf(const Object& object, Budget& budget)
{
    return std::make_shared<FiniteBlock>(automatonOfExpression(expressionOf(object), budget).automaton);
}

/// States, rules and determinism are those of the expression's automaton.
std::vector<Property> describe(const Object& object)
{
    const Expression& expression = expressionOf(object);
    Budget budget;
    const auto block = finiteBlockOf(object, budget);
    std::vector<Property> properties = kindOf(*block)->describe(*block);
    std::erase_if(properties, [](const Property& property) { return property.key == "complete"; });
    properties.push_back({"operators", std::to_string(expression.value() ? expression.size(expression.value()) : 0)});
    properties.push_back({"ports", std::to_string(expression.ports().size())});
    return properties;
}

std::vector<std::string> doubts(const Object& object, Budget& budget)
{
    constexpr std::size_t mostNamed = 8;
    const Expression& expression = expressionOf(object);
    if (!expression.value())
        return {i18n("There is no value, so the language is empty.")};
    const ExpressionAutomaton made = automatonOfExpression(expression, budget);
    if (made.openPorts.empty())
        return {};
    return {say("Somewhere no concatenation fills %1, and trees that still hold a port are not in the language.",
                Sentence().list(made.openPorts, mostNamed, [&](PortId port) { return portPhrase(expression, port); }))
                .plainText()};
}

const Alphabet& alphabet(const Object& object)
{
    return expressionOf(object).alphabet();
}

Acceptor makeAcceptor(const Object& object)
{
    Budget unlimited;
    const auto block = finiteBlockOf(object, unlimited);
    return [block, accepts = kindOf(*block)->makeAcceptor(*block)](const Tree& tree, Budget& budget) {
        return accepts(tree, budget);
    };
}

std::shared_ptr<const FiniteBlock> toFinite(const DocumentEntry& entry, Budget& budget)
{
    return finiteBlockOf(*entry.object, budget);
}

/// The value, and below it the subexpressions, for the steps of a construction to point at.
Listing list(const Object& object)
{
    constexpr std::size_t mostOperatorsInValue = 500;
    constexpr std::size_t mostLines = 500;
    const Expression& expression = expressionOf(object);
    const std::size_t statement = statementOf(dynamic_cast<const Block&>(object), "value");
    Listing listing{{}, subexpressionNames(expression), "value: f($1, a)*$1 .$1 b"};
    const SubexpressionId value = expression.value();
    if (!value)
        return listing;
    listing.lines.push_back({Sentence("value: ") << expressionPhrase(expression, value, mostOperatorsInValue),
                             statement, asRule(value), asState(value)});
    for (const SubexpressionId id : expression.subexpressions()) {
        if (id != value && expression.top(id).sort != Operator::Sort::Port && listing.lines.size() < mostLines)
            listing.lines.push_back(
                {Sentence() << Name{listing.stateNames[asState(id)]} << " = " << expressionPhrase(expression, id),
                 statement, asRule(id), asState(id), true});
    }
    return listing;
}

std::string write(const Object& object, std::string_view name, Budget& /*budget*/)
{
    return writeExpressionBlock(name, dynamic_cast<const ExpressionBlock&>(object));
}

Outcome runAutomaton(const Request& request, const FiniteOperand& subject)
{
    const DocumentEntry entry{subject.name(), subject.translation()};
    return findOperation(*entry.object, "run")->perform({entry, request.budget, request.observer, request.tree});
}

Outcome toAutomaton(const Request& request)
{
    const Expression& expression = expressionOf(*request.subject.object);
    ExpressionAutomaton made = automatonOfExpression(expression, request.budget, request.observer);
    const auto block = std::make_shared<FiniteBlock>(std::move(made.automaton));
    const NameTable<StateId>& states = block->automaton.states();
    if (request.observer) {
        const IdVector<StateId, std::string> names = subexpressionNames(expression);
        for (const StateId state : states.ids())
            addOrigin(*block, states[state], request, {names[asState(made.sources[state])]});
    }
    return automatonOutcome(block, request);
}

} // namespace

Kind expressionKind()
{
    Kind kind{
        .syntax = expressionSyntax(),
        .title = translatable("regular tree expression"),
        .describe = describe,
        .doubts = doubts,
        .alphabet = alphabet,
        .makeAcceptor = makeAcceptor,
        .toFinite = toFinite,
        .list = list,
        .starter = "value: f($1, a)*$1 .$1 b\n",
        .operations =
            withLanguageOperations({likeFinite("run", onLanguage<runAutomaton>), toAutomatonOperation(toAutomaton)}),
        .conversions = withLanguageConversions({"expression", translatable("Regular tree expression"), "", write})};
    kind.newName = "E";
    kind.family = translatable("Grammars, expressions");
    return kind;
}

} // namespace espalier
