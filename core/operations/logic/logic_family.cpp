#include "engine/logic/automaton_formula.h"
#include "engine/logic/formula_text.h"
#include "engine/logic/painting.h"
#include "formats/logic/formula_block.h"
#include "operations/families.h"
#include "operations/finite_operand.h"
#include "operations/language_operations.h"
#include "operations/logic/formula_operations.h"
#include "operations/translations.h"

#include <algorithm>

namespace espalier {
namespace {

Sentence freeVariablesPhrase(const logic::Definition& main)
{
    constexpr std::size_t mostNamed = 8;
    return Sentence().list(main.freeVariables, mostNamed,
                           [&](logic::VariableId variable) { return Name{main.variables[variable]}; });
}

std::vector<Property> describe(const Object& object)
{
    const logic::Formula& formula = formulaOf(object);
    std::size_t parts = 0;
    std::size_t quantifiers = 0;
    for (const logic::Definition& definition : formula.definitions) {
        parts += definition.parts.size();
        quantifiers += definition.variables.size() - definition.freeVariables.size();
    }
    const bool isSentence = formula.main().freeVariables.empty();
    return {
        {"symbols", std::to_string(formula.alphabet.size())},
        {"subformulas", std::to_string(parts)},
        {"quantifiers", std::to_string(quantifiers)},
        {"definitions", std::to_string(formula.definitions.size() - 1)},
        {translatable("free variables"), isSentence ? i18n("none") : freeVariablesPhrase(formula.main()).plainText()}};
}

std::vector<std::string> doubts(const Object& object, Budget& /*budget*/)
{
    const logic::Formula& formula = formulaOf(object);
    std::vector<std::string> found;
    if (!formula.main().freeVariables.empty())
        found.push_back(i18n("No quantifier binds %1, so a tree is accepted if some values make the formula true.",
                             freeVariablesPhrase(formula.main()).plainText()));
    bool hasLeaf = false;
    for (const SymbolId symbol : formula.alphabet.ids())
        hasLeaf = hasLeaf || formula.alphabet[symbol].arity == 0;
    if (!hasLeaf)
        found.emplace_back(i18n("The alphabet has no symbol of arity 0, so there are no trees."));
    return found;
}

const Alphabet& alphabet(const Object& object)
{
    return formulaOf(object).alphabet;
}

Acceptor makeAcceptor(const Object& object)
{
    return [&formula = formulaOf(object), solver = std::shared_ptr<logic::Solver>()](const Tree& tree,
                                                                                     Budget& budget) mutable {
        if (!solver)
            solver = std::make_shared<logic::Solver>(formula);
        return solver->accepts(tree, budget);
    };
}

std::shared_ptr<const FiniteBlock> toFinite(const DocumentEntry& entry, Budget& budget)
{
    return std::make_shared<FiniteBlock>(logic::Solver(formulaOf(*entry.object)).automaton(budget));
}

Listing list(const Object& object)
{
    constexpr std::size_t mostCharacters = 1000;
    const logic::Formula& formula = formulaOf(object);
    return {{{subformulaPhrase(formula, formula.whole(), mostCharacters),
              statementOf(dynamic_cast<const Block&>(object), "holds"), formula.ruleOf(formula.whole())}},
            {},
            "holds: exists x. label(x, a)"};
}

std::string write(const Object& object, std::string_view name, Budget& /*budget*/)
{
    return writeFormulaBlock(name, dynamic_cast<const FormulaBlock&>(object));
}

std::string whyNot(const Object& object, std::string_view id)
{
    return id == "paint-variables" && paletteOf(formulaOf(object)).variables.empty()
               ? i18n("the formula has no free variable and does not start with a quantifier")
               : "";
}

Outcome toFormula(const Request& request, const FiniteOperand& subject)
{
    const auto block = std::make_shared<FormulaBlock>();
    block->formula = logic::formulaOfAutomaton(subject.automaton(), request.budget, request.observer);
    return {.summary = say("The formula has %1, one for each useful state.",
                           say(plural(static_cast<std::uint64_t>(std::ranges::count(block->formula.main().isSet, true)),
                                      "%n set variable", "%n set variables"))),
            .product = block,
            .productName = subject.name() + "Formula"};
}

std::string writeAsFormula(const Object& object, std::string_view name, Budget& budget)
{
    const std::shared_ptr<const Object> notOwned(std::shared_ptr<const Object>(), &object);
    const DocumentEntry entry{std::string(name), notOwned};
    return write(*onLanguage<toFormula>({entry, budget}).product, name, budget);
}

} // namespace

void addLogic(std::vector<Kind>& kinds)
{
    constexpr std::string_view title = translatable("Monadic second-order formula");
    for (Kind& kind : kinds) {
        if (!kind.toFinite)
            continue;
        kind.operations.push_back(
            {.id = "to-formula",
             .title = translatable("To formula"),
             .description = translatable("Make a formula that says that there is an accepting run"),
             .perform = onLanguage<toFormula>,
             .category = Operation::Category::Construction});
        kind.conversions.push_back({"formula", title, "", writeAsFormula});
    }
    kinds.push_back(
        withTranslations({.syntax = formulaSyntax(),
                          .title = translatable("monadic second-order formula"),
                          .describe = describe,
                          .doubts = doubts,
                          .alphabet = alphabet,
                          .makeAcceptor = makeAcceptor,
                          .toFinite = toFinite,
                          .list = list,
                          .starter = "alphabet: a/0 b/0 f/2\nholds: exists x, y. child(x, y, 0) & label(y, a)\n",
                          .operations = withLanguageOperations(formulaOperations()),
                          .conversions = withLanguageConversions({"formula", title, "", write}),
                          .whyNot = whyNot,
                          .newName = "F",
                          .family = translatable("Logic")}));
}

} // namespace espalier
