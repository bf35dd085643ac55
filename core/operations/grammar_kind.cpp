#include "operations/grammar_kind.h"

#include "engine/finite/labelling.h"
#include "engine/finite/properties.h"
#include "engine/grammars/fixpoints.h"
#include "engine/grammars/grammar_automaton.h"
#include "engine/grammars/grammar_phrases.h"
#include "engine/grammars/normalisation.h"
#include "engine/pushdown/context_free.h"
#include "formats/finite/finite_block.h"
#include "formats/grammars/grammar_block.h"
#include "operations/language_operations.h"
#include "operations/pushdown/pushdown_operations.h"
#include "operations/translations.h"

namespace espalier {
namespace {

std::string yesOrNo(bool holds)
{
    return holds ? "yes" : "no";
}

std::vector<Property> describe(const Object& object)
{
    const Grammar& grammar = grammarOf(object);
    const bool isRegular = !grammar.nonterminalWithParameters();
    bool isReduced = false;
    bool readsOneWay = false;
    if (isRegular) {
        Budget budget;
        const FiniteAutomaton automaton = automatonOfGrammar(grammar, Direction::TopDown, budget).automaton;
        readsOneWay = isDeterministic(RuleIndex(automaton));
        isReduced = missingFrom(findReachable(grammar, findProductive(grammar, budget), budget)).empty();
    }
    std::vector<Property> properties{{"states", std::to_string(grammar.nonterminalCount())},
                                     {"rules", std::to_string(grammar.ruleCount())},
                                     {"symbols", std::to_string(grammar.alphabet().size())},
                                     {"deterministic", isRegular ? yesOrNo(readsOneWay) : "unknown"},
                                     {"reduced", isRegular ? yesOrNo(isReduced) : "unknown"}};
    if (grammar.notation() == Notation::Trees) {
        properties.push_back({"regular", yesOrNo(isRegular)});
        properties.push_back({"normalized", yesOrNo(isReduced && hasNormalRules(grammar))});
    }
    return properties;
}

std::vector<std::string> doubts(const Object& object, Budget& budget)
{
    const Grammar& grammar = grammarOf(object);
    if (grammar.start().empty())
        return {i18n("There is no start, so no tree is derived.")};

    std::vector<std::string> found;
    const auto doubt = [&](const std::vector<StateId>& nonterminals, const char* pattern) {
        if (!nonterminals.empty())
            found.push_back(say(pattern, setPhrase(grammar, nonterminals)).plainText());
    };
    if (grammar.nonterminalWithParameters()) {
        std::vector<StateId> ruleless;
        for (const StateId nonterminal : grammar.nonterminals()) {
            if (grammar.rulesOf(nonterminal).empty())
                ruleless.push_back(nonterminal);
        }
        doubt(ruleless, translatable("No tree derives from %1."));
    } else {
        doubt(missingFrom(findProductive(grammar, budget)), translatable("No tree derives from %1."));
        doubt(missingFrom(findReachable(grammar, budget)), translatable("No derivation from the start has %1."));
    }
    std::vector<StateId> hiding;
    for (const StateId nonterminal : grammar.nonterminals()) {
        if (grammar.alphabet().find(grammar.nonterminal(nonterminal).name, 0) &&
            grammar.nonterminal(nonterminal).arity == 0)
            hiding.push_back(nonterminal);
    }
    doubt(hiding, translatable("The alphabet has %1, but a nonterminal hides the constant of its name."));
    return found;
}

const Alphabet& alphabet(const Object& object)
{
    return grammarOf(object).alphabet();
}

std::shared_ptr<const FiniteBlock> finiteBlockOf(const Grammar& grammar, Budget& budget)
{
    return std::make_shared<FiniteBlock>(automatonOfGrammar(grammar, Direction::BottomUp, budget).automaton);
}

/// The translation waits for the first tree, where its failure is an answer and not an error.
Acceptor makeAcceptor(const Object& object)
{
    if (grammarOf(object).nonterminalWithParameters()) {
        const auto recogniser = std::make_shared<const PushdownAutomaton>(recogniserOf(grammarOf(object)));
        return [recogniser, decider = PushdownDecider(*recogniser)](const Tree& tree, Budget& budget) {
            return decider.accepts(tree, budget);
        };
    }
    struct Translated {
        std::shared_ptr<const FiniteBlock> block;
        std::optional<RuleIndex> index;
    };
    return
        [&grammar = grammarOf(object), translated = std::make_shared<Translated>()](const Tree& tree, Budget& budget) {
            if (!translated->index) {
                translated->block = finiteBlockOf(grammar, budget);
                translated->index.emplace(translated->block->automaton);
            }
            return static_cast<bool>(Labelling(*translated->index, tree, budget).acceptingState());
        };
}

std::shared_ptr<const FiniteBlock> toFinite(const DocumentEntry& entry, Budget& budget)
{
    return finiteBlockOf(grammarOf(*entry.object), budget);
}

Listing list(const Object& object)
{
    constexpr std::size_t mostNamesInLine = 500;
    const auto& block = dynamic_cast<const GrammarBlock&>(object);
    const Grammar& grammar = block.grammar;
    Listing listing;
    listing.hint = grammar.notation() == Notation::Words ? "S -> a S b | ε" : "S -> f(S, a) | b";
    for (const StateId nonterminal : grammar.nonterminals())
        listing.stateNames.push_back(grammar.nonterminal(nonterminal).name);
    if (!grammar.start().empty())
        listing.lines.push_back({Sentence("start: ") << termPhrase(grammar, grammar.start(), mostNamesInLine),
                                 statementOf(block, "start")});
    for (const RuleId rule : grammar.ruleIds())
        listing.lines.push_back({rulePhrase(grammar, rule, mostNamesInLine),
                                 block.ruleStatements.empty() ? 0 : block.ruleStatements[rule], rule,
                                 grammar.rule(rule).left});
    return listing;
}

std::string whyNot(const Object& object, std::string_view id)
{
    const Grammar& grammar = grammarOf(object);
    const StateId culprit = grammar.nonterminalWithParameters();
    if (!culprit)
        return {};
    if (id == "reachable" || id == "productive" || id == "reduce-grammar" || id == "normalize")
        return i18n("it needs a regular grammar, and %1 has parameters", cited(grammar.nonterminal(culprit).name));
    return pushdown::whyOnlyRegular(id, i18n("grammars with parameters"));
}

std::string write(const Object& object, std::string_view name, Budget& /*budget*/)
{
    return writeGrammarBlock(name, dynamic_cast<const GrammarBlock&>(object));
}

} // namespace

const Grammar& grammarOf(const Object& object)
{
    return dynamic_cast<const GrammarBlock&>(object).grammar;
}

Kind grammarKind(Notation notation)
{
    const bool isForWords = notation == Notation::Words;
    const BlockSyntax syntax = grammarSyntax(notation);
    return {.syntax = syntax,
            .title = isForWords ? translatable("word grammar") : translatable("tree grammar"),
            .describe = describe,
            .doubts = doubts,
            .alphabet = alphabet,
            .makeAcceptor = makeAcceptor,
            .toFinite = toFinite,
            .list = list,
            .starter = isForWords ? "start: S\nS -> a S b | ε\n" : "start: S\nS -> f(S, S) | a\n",
            .operations = withLanguageOperations(grammarOperations(notation)),
            .conversions = withLanguageConversions(
                {syntax.keyword, isForWords ? translatable("Word grammar") : translatable("Tree grammar"), "", write}),
            .whyNot = isForWords ? nullptr : whyNot,
            .newName = "G",
            .family = translatable("Grammars, expressions")};
}

} // namespace espalier
