#include "engine/words/parsing.h"
#include "engine/words/runs.h"
#include "operations/finite_operand.h"
#include "operations/words/word_operands.h"
#include "operations/words/word_operations.h"

#include "engine/trace/counts.h"

#include <array>

namespace espalier::words {
namespace {

Verdict verdictOf(bool holds)
{
    return holds ? Verdict::Yes : Verdict::No;
}

/// Makes an operation of `Perform(request, word)`.
template <auto Perform> Outcome onWord(const Request& request)
{
    const std::optional<Word> word = wordOf(*request.tree);
    return word ? Perform(request, *word) : Outcome{Verdict::No, say("Rejected: this tree is not a word. Type one.")};
}

enum class Shown : std::uint8_t { AllRuns, AcceptingRun, SteeredRun };

template <Shown How> Outcome runAutomaton(const Request& request, const Word& word)
{
    const auto block = automatonBlockOf(request.subject, request.budget);
    const Automaton& machine = block->machine();
    const bool isAccepted = recogniserOf(machine, request.budget)(word, request.budget);
    Outcome outcome{verdictOf(isAccepted),
                    say(isAccepted ? "Accepted: some run accepts." : "Rejected: no run accepts.")};
    if (!request.observer)
        return outcome;
    outcome.shownSubject = ifTranslated(block, request.subject);
    if (How == Shown::SteeredRun) {
        Steering steering = steerRun(machine, word, request.picks, request.budget, *request.observer);
        outcome.choices = std::move(steering.choices);
        outcome.stepsBeforePick = std::move(steering.stepsBeforePick);
    } else if (const auto run =
                   How == Shown::AcceptingRun ? acceptingRun(machine, word, request.budget) : std::nullopt) {
        outcome.summary = traceRun(machine, word, *run, request.budget, *request.observer);
    } else {
        outcome.summary = traceAllRuns(machine, word, isAccepted, request.budget, *request.observer);
    }
    return outcome;
}

Outcome underivable(const Request& request, const Parse& parse, const Word& word)
{
    const std::size_t matched = parse.matchedLength();
    Sentence summary;
    if (matched < word.size())
        summary << say("Rejected: no word of the grammar starts with %1.", wordPhrase(word.substr(0, matched + 1)));
    else if (word.empty())
        summary << say("Rejected: the grammar does not derive the empty word.");
    else
        summary << say("Rejected: %1 is only the beginning of words of the grammar.", wordPhrase(word));
    return concluded(request, Verdict::No, std::move(summary));
}

Outcome derive(const Request& request, const Word& word)
{
    const Cfg& grammar = request.subject.as<CfgBlock>()->grammar;
    const Parse parse(grammar, word, request.budget);
    if (!request.observer)
        return {verdictOf(parse.succeeds())};
    request.observer->begin(say("A derivation of %1 always replaces the leftmost variable.", wordPhrase(word)), {});
    const Parse::Derivations found = parse.derivations(2, request.budget);
    if (found.some.empty())
        return underivable(request, parse, word);
    traceDerivation(grammar, found.some[0], request.budget, *request.observer);
    return concluded(request, Verdict::Yes,
                     say(found.some.size() > 1 ? "Accepted: %1 is derived in %2, and has other derivation trees too."
                                               : "Accepted: %1 is derived in %2.",
                         wordPhrase(word), counted::steps(found.some[0].size())));
}

Outcome listDerivationTrees(const Request& request, const Cfg& grammar, const Word& word)
{
    const Parse parse(grammar, word, request.budget);
    if (request.observer)
        request.observer->begin(say("Which derivation trees have the yield %1?", wordPhrase(word)), {});
    Parse::Derivations found = parse.derivations(request.count + 1, request.budget);
    if (found.some.empty())
        return underivable(request, parse, word);
    const Sentence treeCount = found.areEndless ? say("infinitely many derivation trees")
                               : found.some.size() > request.count
                                   ? say("more than %1 derivation trees", request.count)
                                   : say(plural(found.some.size(), "%n derivation tree", "%n derivation trees"));
    Sentence summary = say(found.some.size() > 1 ? "%1 has %2, so the grammar is ambiguous." : "%1 has %2.",
                           wordPhrase(word), treeCount);

    found.some.resize(std::min(found.some.size(), request.count));
    std::vector<Tree> trees;
    for (const Leftmost& derivation : found.some) {
        trees.push_back(derivationTree(grammar, derivation));
        if (isWatching(request.observer))
            request.observer->step(
                {.caption = say("Tree %1 applies %2.", trees.size(), counted::rules(derivation.size())),
                 .rules = derivation,
                 .tree = std::make_shared<const Tree>(trees.back())});
    }
    Outcome outcome = concluded(request, Verdict::Yes, std::move(summary));
    // The window would open them as inputs of the subject.
    if (!request.observer || !readsWords(*request.subject.object))
        outcome.trees = std::move(trees);
    return outcome;
}

Outcome parseWordOnTape(const Request& request, const Word& word)
{
    return listDerivationTrees(request, request.subject.as<CfgBlock>()->grammar, word);
}

Outcome parseTypedYield(const Request& request)
{
    if (request.names.size() != 1)
        return refusal(say("it needs a word"));
    const Cfg grammar = cfgOf(request.subject, request.budget);
    Word word = request.names[0] == "ε" ? Word() : fromUtf8(request.names[0]);
    if (grammar.letters().find(U' ') == Word::npos)
        std::erase(word, U' ');
    return listDerivationTrees(request, grammar, word);
}

} // namespace

Acceptor makeAcceptor(const Object& object)
{
    // The translation waits for the first word, where its failure is an answer and not an error.
    return [&object, recogniser = std::make_shared<Recogniser>()](const Tree& tree, Budget& budget) {
        const std::optional<Word> word = wordOf(tree);
        if (!word)
            return false;
        if (const auto* block = dynamic_cast<const CfgBlock*>(&object))
            return Parse(block->grammar, *word, budget).succeeds();
        if (const auto* block = dynamic_cast<const RegexBlock*>(&object); block && !*recogniser)
            *recogniser = recogniserOf(automatonOfRegex(block->regex, budget), budget);
        else if (!*recogniser)
            *recogniser = recogniserOf(dynamic_cast<const AutomatonBlock&>(object).machine(), budget);
        return (*recogniser)(*word, budget);
    };
}

std::vector<Operation> automatonRuns()
{
    return {forWords("run", onWord<runAutomaton<Shown::AllRuns>>,
                     translatable("Run on the word, with every live configuration"),
                     translatable("Run: all configurations")),
            forWords("accepting-run", onWord<runAutomaton<Shown::AcceptingRun>>,
                     translatable("Show one accepting run on the word")),
            forWords("steered-run", onWord<runAutomaton<Shown::SteeredRun>>,
                     translatable("Choose the move wherever several apply"))};
}

std::vector<Operation> cfgRuns()
{
    return {forWords("run", onWord<derive>, translatable("Show a leftmost derivation of the word"),
                     translatable("Derive the word")),
            {"parse-word", "parse", translatable("Derivation trees"),
             translatable("Parse a word into its derivation trees"), "", Operation::Input::SubjectAndTree,
             onWord<parseWordOnTape>, Operation::Category::Run}};
}

Operation yieldParsing()
{
    static constexpr std::array word{Operation::Parameter{translatable("Word"), "a a b b"}};
    return {"parse-yield",
            "parse-yield",
            translatable("Parse a word"),
            translatable("Find the derivation trees whose yield is a word"),
            "",
            Operation::Input::SubjectAndTexts,
            parseTypedYield,
            Operation::Category::Question,
            word};
}

} // namespace espalier::words
