#include "operations/translations.h"

#include "engine/expressions/expression_phrases.h"
#include "engine/expressions/state_elimination.h"
#include "engine/grammars/automaton_grammar.h"
#include "engine/grammars/yield.h"
#include "engine/trace/counts.h"
#include "formats/expressions/expression_block.h"
#include "formats/grammars/grammar_block.h"
#include "operations/finite_kind.h"
#include "operations/finite_operand.h"
#include "operations/language_operations.h"

#include <algorithm>

namespace espalier {
namespace {

template <Notation Written> Outcome toGrammar(const Request& request, const FiniteOperand& subject)
{
    constexpr bool isForWords = Written == Notation::Words;
    MadeGrammar made = grammarOfAutomaton(subject.automaton(), Written, request.budget, request.observer);
    Outcome outcome;
    outcome.summary = made.conclusion(i18n(isForWords ? "The grammar of the yields" : "The grammar")).caption;
    outcome.product =
        grammarProduct(std::move(made), request, [&](StateId state) { return subject.automaton().states()[state]; });
    outcome.productName = subject.name() + (isForWords ? "Yields" : "Grammar");
    return outcome;
}

Outcome toExpression(const Request& request, const FiniteOperand& subject)
{
    MadeExpression made = expressionOfAutomaton(subject.automaton(), request.budget, request.observer);
    const auto block = std::make_shared<ExpressionBlock>();
    block->expression = std::move(made.expression);
    const Expression& expression = block->expression;
    if (request.observer) {
        const IdVector<StateId, std::string> names = subexpressionNames(expression);
        for (const SubexpressionId id : expression.subexpressions()) {
            std::vector<std::string> sources;
            for (const StateId state : made.sources[id])
                sources.push_back(subject.automaton().states()[state]);
            addOrigin(*block, names[asState(id)], request, std::move(sources));
        }
    }
    return {.summary = say("The expression is %1.", expressionPhrase(expression, expression.value())),
            .product = block,
            .productName = subject.name() + "Expression"};
}

Outcome takeYield(const Request& request)
{
    const Sentence word = yieldOf(*request.tree, request.budget, request.observer);
    return {.summary = say("The yield is %1.", word), .figures = {{"yield", word.plainText()}}};
}

/// Makes a conversion of a construction and the writer of its product.
template <auto Construct, class Product, auto Write>
std::string writeProduct(const Object& object, std::string_view name, Budget& budget)
{
    const std::shared_ptr<const Object> notOwned(std::shared_ptr<const Object>(), &object);
    const DocumentEntry entry{std::string(name), notOwned};
    return Write(name, dynamic_cast<const Product&>(*onLanguage<Construct>({entry, budget}).product));
}

struct Translation {
    Operation operation;
    Conversion conversion;
};

std::vector<Translation> allTranslations()
{
    constexpr auto input = Operation::Input::Subject;
    constexpr auto category = Operation::Category::Construction;
    return {{{"to-grammar", "", translatable("To tree grammar"),
              translatable("Make a regular tree grammar, with a nonterminal for each state"), "", input,
              onLanguage<toGrammar<Notation::Trees>>, category},
             {"tree-grammar", translatable("Tree grammar"), "",
              writeProduct<toGrammar<Notation::Trees>, GrammarBlock, writeGrammarBlock>}},
            {{"to-expression", "", translatable("To expression"),
              translatable("Make a regular tree expression by eliminating the states"), "", input,
              onLanguage<toExpression>, category},
             {"expression", translatable("Regular tree expression"), "",
              writeProduct<toExpression, ExpressionBlock, writeExpressionBlock>}},
            {{"yield-grammar", "yields", translatable("Grammar of the yields"),
              translatable("Make a word grammar for the leaves of the accepted trees, read from left to right"), "",
              input, onLanguage<toGrammar<Notation::Words>>, category},
             {"word-grammar", translatable("Word grammar of the yields"), "",
              writeProduct<toGrammar<Notation::Words>, GrammarBlock, writeGrammarBlock>}}};
}

} // namespace

Kind withTranslations(Kind kind)
{
    kind.operations.push_back({"yield", "yield", translatable("Yield of the tree"),
                               translatable("Read the tree's leaves from left to right"), "",
                               Operation::Input::SubjectAndTree, takeYield, Operation::Category::Run});
    for (const Translation& translation : allTranslations()) {
        if (translation.conversion.id != kind.syntax.keyword) {
            kind.operations.push_back(translation.operation);
            kind.conversions.push_back(translation.conversion);
        }
    }
    return kind;
}

Operation likeFinite(std::string_view id, Outcome (*perform)(const Request&))
{
    const std::vector<Operation> operations = withLanguageOperations(finiteOperations());
    Operation operation = *std::ranges::find(operations, id, &Operation::id);
    operation.perform = perform;
    return operation;
}

Operation toAutomatonOperation(Outcome (*perform)(const Request&))
{
    return {.id = "to-automaton",
            .title = translatable("To finite automaton"),
            .description = translatable("Make a finite tree automaton with the same language"),
            .perform = perform,
            .category = Operation::Category::Construction};
}

std::vector<Conversion> withLanguageConversions(Conversion own)
{
    std::vector<Conversion> conversions = languageConversions();
    conversions.insert(conversions.begin(), own);
    return conversions;
}

void addOrigin(Block& product, const std::string& state, const Request& request, std::vector<std::string> sources)
{
    if (!sources.empty())
        product.origins.push_back({state, {{request.subject.name, std::move(sources)}}});
}

Outcome automatonOutcome(const std::shared_ptr<const FiniteBlock>& product, const Request& request)
{
    Outcome outcome{.product = product, .productName = request.subject.name + "Automaton"};
    outcome.summary << say("The automaton has %1 and %2.", counted::states(product->automaton.states().size()),
                           counted::rules(product->automaton.ruleCount()));
    return outcome;
}

std::shared_ptr<GrammarBlock> grammarProduct(MadeGrammar made, const Request& request,
                                             const std::function<std::string(StateId)>& sourceName)
{
    auto block = std::make_shared<GrammarBlock>(std::move(made.grammar));
    for (const StateId nonterminal : block->grammar.nonterminals()) {
        if (const StateId source = made.sources[nonterminal]; source && request.observer)
            addOrigin(*block, block->grammar.nonterminal(nonterminal).name, request, {sourceName(source)});
    }
    return block;
}

std::size_t statementOf(const Block& block, std::string_view field)
{
    const auto found = std::ranges::find(block.statements, field, &Statement::field);
    return found == block.statements.end() ? 0 : static_cast<std::size_t>(found - block.statements.begin());
}

} // namespace espalier
