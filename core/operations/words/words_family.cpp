#include "engine/words/word_phrases.h"
#include "engine/words/word_properties.h"
#include "formats/text/term.h"
#include "formats/words/jflap.h"
#include "formats/words/word_text.h"
#include "operations/families.h"
#include "operations/translations.h"
#include "operations/words/word_operands.h"
#include "operations/words/word_operations.h"

#include <algorithm>

namespace espalier::words {
namespace {

constexpr std::size_t mostInListedLine = 500;

Tree readSampleWord(const Object& /*subject*/, std::string_view text)
{
    return wordTree(parseWord(text));
}

std::string writeSampleWord(const Tree& tree)
{
    const std::optional<Word> word = wordOf(tree);
    return word ? writeWord(*word) : writeTerm(tree);
}

constexpr SampleNotation notation{translatable("word"), readSampleWord, writeSampleWord};

const Alphabet& alphabetOf(const Object& object)
{
    if (const auto* block = dynamic_cast<const AutomatonBlock*>(&object))
        return block->alphabet();
    const auto* grammar = dynamic_cast<const CfgBlock*>(&object);
    return grammar ? grammar->alphabet : dynamic_cast<const RegexBlock&>(object).alphabet;
}

Property lettersProperty(const Object& object)
{
    return {"symbols", std::to_string(alphabetOf(object).size() - 1)};
}

std::vector<Property> describeAutomaton(const Object& object)
{
    const Automaton& machine = dynamic_cast<const AutomatonBlock&>(object).machine();
    Budget budget;
    std::vector<Property> properties{{"states", std::to_string(machine.states().size())},
                                     {"rules", std::to_string(machine.moveCount())},
                                     lettersProperty(object),
                                     {"deterministic", checkDeterminism(machine, budget).holds ? "yes" : "no"}};
    if (machine.hasStack()) {
        properties.push_back({"visibly", checkVisibility(machine, budget).holds ? "yes" : "no"});
        properties.push_back(
            {"accept", machine.acceptance() == Acceptance::FinalState ? "final-state" : "empty-store"});
    }
    return properties;
}

std::vector<std::string> automatonDoubts(const Object& object, Budget& /*budget*/)
{
    const Automaton& machine = dynamic_cast<const AutomatonBlock&>(object).machine();
    for (const RuleId id : machine.moveIds()) {
        if (const Label& label = machine.move(id).label; label.isRange() && label.read[0] > label.last)
            return {i18n("The range %1 is empty, so its move never applies.", readPhrase(label).plainText())};
    }
    return {};
}

std::vector<Property> describeRegex(const Object& object)
{
    const Regex& regex = dynamic_cast<const RegexBlock&>(object).regex;
    return {{"subexpressions", std::to_string(regex.value ? regex.size(regex.value) : 0)}, lettersProperty(object)};
}

Listing listRegex(const Object& object)
{
    const auto& block = dynamic_cast<const RegexBlock&>(object);
    Listing listing{.hint = "value: (a + b)*abb"};
    if (block.regex.value)
        listing.lines.push_back(
            {regexPhrase(block.regex, block.regex.value, mostInListedLine), statementOf(block, "value")});
    return listing;
}

std::vector<Property> describeCfg(const Object& object)
{
    const Cfg& grammar = dynamic_cast<const CfgBlock&>(object).grammar;
    return {{"states", std::to_string(grammar.variables().size())},
            {"rules", std::to_string(grammar.ruleCount())},
            lettersProperty(object)};
}

std::vector<std::string> cfgDoubts(const Object& object, Budget& budget)
{
    constexpr std::size_t mostNamed = 6;
    const Cfg& grammar = dynamic_cast<const CfgBlock&>(object).grammar;
    const ShortestWords shortest(grammar, budget);
    std::vector<std::string> barren;
    for (const StateId variable : grammar.variables().ids()) {
        if (!shortest.has(variable))
            barren.push_back(grammar.variables()[variable]);
    }
    if (barren.empty())
        return {};
    return {say("No word derives from %1.", Sentence().list(barren, mostNamed, [](const std::string& name) {
                return Name{name};
            })).plainText()};
}

Listing listCfg(const Object& object)
{
    const auto& block = dynamic_cast<const CfgBlock&>(object);
    const Cfg& grammar = block.grammar;
    Listing listing{.hint = "S -> aSb | ε"};
    for (const StateId variable : grammar.variables().ids())
        listing.stateNames.push_back(grammar.variables()[variable]);
    if (grammar.start && (block.statements.empty() || block.statements[statementOf(block, "start")].field == "start"))
        listing.lines.push_back(
            {Sentence("start: ") << Name{grammar.variables()[grammar.start]}, statementOf(block, "start")});
    for (const RuleId rule : grammar.ruleIds())
        listing.lines.push_back({rulePhrase(grammar, rule, mostInListedLine),
                                 block.ruleStatements.empty() ? 0 : block.ruleStatements[rule], rule,
                                 grammar.rule(rule).left});
    return listing;
}

std::string whyNot(const Object& object, std::string_view id)
{
    if (id == "word-grammar" && alphabetOf(object).find("ε", 1))
        return i18n("a word-grammar cannot have ε as a letter");
    if (isRegularOnWords(object))
        return {};
    if (id == "equivalence" || id == "universality")
        return i18n("%1 is undecidable for context-free languages", i18n(id));
    if (id == "complement")
        return i18n("context-free languages are not closed under complement");
    if (id == "determinise" || id == "minimise" || id == "word-automaton" || id == "word-expression")
        return i18n("a context-free language need not be regular, nor have a deterministic automaton");
    return {};
}

/// Adds what all word kinds have.
Kind completed(Kind kind, bool isRegularKind, std::vector<Operation> runs)
{
    const auto append = [&](const std::vector<Operation>& more) { runs.insert(runs.end(), more.begin(), more.end()); };
    append(commonQuestions());
    append(isRegularKind ? regularQuestions() : std::vector<Operation>());
    append(kind.operations);
    append(isRegularKind ? regularConstructions() : std::vector<Operation>());
    append(commonConstructions());
    append(translationsFrom(kind.syntax.keyword));
    kind.operations = std::move(runs);
    kind.conversions = conversionsFrom(kind.syntax.keyword);
    kind.alphabet = alphabetOf;
    kind.makeAcceptor = makeAcceptor;
    kind.whyNot = whyNot;
    kind.family = translatable("Words");
    kind.samples = &notation;
    return kind;
}

} // namespace
} // namespace espalier::words

namespace espalier {

void addWords(std::vector<Kind>& kinds)
{
    using namespace words;
    const auto yields = std::ranges::find(kinds, "word-grammar", [](const Kind& kind) { return kind.syntax.keyword; });
    yields->operations.push_back(yieldParsing());
    std::ranges::copy(translationsFrom(yields->syntax.keyword), std::back_inserter(yields->operations));
    std::ranges::copy(conversionsFrom(yields->syntax.keyword), std::back_inserter(yields->conversions));

    kinds.push_back(completed({.syntax = automatonSyntax(Storage::None),
                               .title = translatable("finite word automaton"),
                               .describe = describeAutomaton,
                               .doubts = automatonDoubts,
                               .starter = "initial: q0\nfinal: q1\nq0[a] -> q1\n",
                               .operations = {determinismQuestion()},
                               .importers = {{"JFLAP", ".jff", looksLikeJflap, readJflap}},
                               .repairs = automatonRepairs},
                              true, automatonRuns()));
    kinds.push_back(completed({.syntax = automatonSyntax(Storage::Stack),
                               .title = translatable("pushdown word automaton"),
                               .describe = describeAutomaton,
                               .doubts = automatonDoubts,
                               .starter = "initial: q0\nfinal: q1\nq0[a, Z] -> q1[AZ]\n",
                               .operations = {determinismQuestion(), visibilityQuestion(), acceptanceConstruction()},
                               .newName = "P",
                               .repairs = automatonRepairs},
                              false, automatonRuns()));
    kinds.push_back(completed({.syntax = regexSyntax(),
                               .title = translatable("regular expression on words"),
                               .describe = describeRegex,
                               .list = listRegex,
                               .starter = "value: (a + b)*abb\n",
                               .newName = "E",
                               .repairs = letterRepairs},
                              true, automatonRuns()));
    kinds.push_back(completed({.syntax = cfgSyntax(),
                               .title = translatable("context-free grammar"),
                               .describe = describeCfg,
                               .doubts = cfgDoubts,
                               .list = listCfg,
                               .starter = "start: S\nS -> aSb | ε\n",
                               .newName = "G",
                               .repairs = letterRepairs},
                              false, cfgRuns()));
}

} // namespace espalier
