#include "engine/finite/enumeration.h"
#include "engine/finite/finiteness.h"
#include "engine/finite/language/counting.h"
#include "engine/words/context_free.h"
#include "engine/words/mirror.h"
#include "engine/words/regular_constructions.h"
#include "engine/words/regular_questions.h"
#include "engine/words/word_phrases.h"
#include "engine/words/word_properties.h"
#include "operations/words/word_operands.h"
#include "operations/words/word_operations.h"

#include <algorithm>

namespace espalier::words {
namespace {

void begin(const Request& request, Sentence introduction, Chart chart = {})
{
    if (request.observer)
        request.observer->begin(std::move(introduction), std::move(chart));
}

/// Makes an operation of `Perform(request, automaton)` for a regular subject.
template <auto Perform> Outcome onRegular(const Request& request)
{
    const auto block = regularBlockOf(request.subject, request.budget);
    Outcome outcome = Perform(request, block->machine());
    outcome.shownSubject = ifTranslated(block, request.subject);
    return outcome;
}

Outcome emptinessVerdict(const Request& request, bool isEmpty, const std::optional<Word>& word)
{
    if (isEmpty)
        return concluded(request, Verdict::Yes, say("Empty: no word is accepted."));
    return concluded(request, Verdict::No,
                     word ? say("Not empty: a shortest accepted word is %1.", wordPhrase(*word))
                          : say("Not empty, but every accepted word has more than a million letters."),
                     word);
}

Outcome decideRegularEmptiness(const Request& request, const Automaton& automaton)
{
    begin(request, say("Longer and longer words are tried from the start, to see if one reaches a final state."));
    const std::optional<Word> word = shortestWord(automaton, request.budget, request.observer);
    return emptinessVerdict(request, !word, word);
}

Outcome decideEmptiness(const Request& request)
{
    if (isRegularOnWords(*request.subject.object))
        return onRegular<decideRegularEmptiness>(request);
    const Cfg grammar = cfgOf(request.subject, request.budget);
    const ShortestWords shortest(grammar, request.budget);
    const bool isGrammar = request.subject.as<CfgBlock>() != nullptr;
    begin(request, say(isGrammar ? "Each variable gets a shortest word, once those of one of its rules have theirs."
                                 : "The automaton accepts a word exactly if the start of its grammar derives one."));
    for (const StateId variable : shortest.order()) {
        if (!isGrammar || !isWatching(request.observer))
            break;
        request.observer->step(
            {.caption = say("%1 gives a word of length %2.", rulePhrase(grammar, shortest.firstRule(variable)),
                            shortest.length(variable)),
             .rules = {shortest.firstRule(variable)},
             .produced = {{{}, variable}}});
    }
    const bool isEmpty = !shortest.has(grammar.start);
    return emptinessVerdict(request, isEmpty, isEmpty ? std::nullopt : shortest.word(grammar.start, request.budget));
}

Outcome decideFiniteness(const Request& request, const Automaton& automaton)
{
    begin(request, say("Are only finitely many words accepted?"));
    const StateId state = findPumpableState(mirrorOf(automaton, request.budget).automaton, request.budget);
    if (!state)
        return concluded(request, Verdict::Yes, say("Finite: no accepting run reads its way round a cycle."));
    return concluded(request, Verdict::No,
                     say("Infinite: an accepting run can read its way round a cycle through %1 any number of times.",
                         statePhrase(automaton, state)));
}

Outcome listShortestWords(const Request& request, const Automaton& automaton)
{
    begin(request, say("Which are the shortest accepted words?"));
    std::vector<Word> found;
    for (const Tree& tree : smallestTrees(mirrorOf(automaton, request.budget).automaton, request.count, request.budget))
        found.push_back(wordOfMirror(tree));
    std::ranges::sort(found, {}, [](const Word& word) { return std::pair(word.size(), WordView(word)); });
    const Sentence words = Sentence().list(found, request.count, [](const Word& word) { return wordPhrase(word, 12); });
    Sentence summary =
        found.empty()
            ? say("No word is accepted.")
            : say(found.size() < request.count ? "All accepted words: %1." : "The shortest words: %1.", words);
    Outcome outcome = concluded(request, Verdict::None, std::move(summary));
    std::ranges::transform(found, std::back_inserter(outcome.trees), wordTree);
    return outcome;
}

Outcome countByLength(const Request& request, const Automaton& automaton)
{
    begin(request, say("How many words of each length are accepted?"),
          {i18n("length"), i18n("words"), {i18n("accepted")}});
    std::vector<Property> figures;
    Natural total;
    for (const Natural& count :
         countTrees(mirrorOf(automaton, request.budget).automaton, request.count, request.budget)) {
        if (isWatching(request.observer))
            request.observer->step({.caption = say("Accepted words of length %1: %2.", figures.size(), count.decimal()),
                                    .counters = {count.approximate()}});
        figures.push_back({std::to_string(figures.size()), count.decimal()});
        total += count;
    }
    Outcome outcome = concluded(request, Verdict::None,
                                say("Accepted words shorter than %1 letters: %2.", figures.size(), total.decimal()));
    outcome.figures = std::move(figures);
    return outcome;
}

Outcome decideUniversality(const Request& request, const Automaton& automaton)
{
    begin(request, say("Each word reaches a set of states, and only the smallest sets matter."));
    const Automaton everything = everyWordOver(automaton.letters());
    const std::optional<Word> word = shortestDifference(
        {everything, "", {}}, {automaton, request.subject.name, Side::Subject}, request.budget, request.observer);
    if (!word)
        return concluded(request, Verdict::Yes, say("Universal: every word over the alphabet is accepted."));
    return concluded(request, Verdict::No, say("Not universal: a shortest rejected word is %1.", wordPhrase(*word)),
                     word);
}

/// Objects from two files may have one name.
std::string otherName(const Request& request)
{
    const bool isAmbiguous =
        request.subject.name == request.other->name && request.subject.object != request.other->object;
    return request.other->name + (isAmbiguous ? "′" : "");
}

Sentence witnessPhrase(std::string_view accepting, std::string_view rejecting, const std::optional<Word>& word)
{
    return word ? say("%1 accepts %2 and %3 rejects it; no shorter word shows this.", accepting, wordPhrase(*word),
                      rejecting)
                : say("%1 accepts a word of over a million letters and %2 rejects it; no shorter word shows this.",
                      accepting, rejecting);
}

Outcome includedVerdict(const Request& request)
{
    return concluded(request, Verdict::Yes,
                     say("Included: %1 accepts every word that %2 does.", otherName(request), request.subject.name));
}

enum class Aim : std::uint8_t { Inclusion, Equivalence };

template <Aim Wanted> Outcome compareRegular(const Request& request)
{
    const auto subject = regularBlockOf(request.subject, request.budget);
    const auto other = regularBlockOf(*request.other, request.budget);
    const std::string name = otherName(request);
    const Party first{subject->machine(), request.subject.name, Side::Subject};
    const Party second{other->machine(), name, Side::Other};
    begin(request, say("Each word pairs a state of %1 with all its states in %2; only the smallest sets matter.",
                       first.name, second.name));
    std::optional<Word> word = shortestDifference(first, second, request.budget, request.observer);
    bool isSwapped = false;
    if (Wanted == Aim::Equivalence) {
        // Once there is a counterexample, the other direction can only offer a shorter one.
        Observer* observer = word ? nullptr : request.observer;
        if (isWatching(observer))
            observer->step(
                {say("%1 accepts every word that %2 does, so now the two swap roles.", second.name, first.name)});
        const std::optional<Word> back = shortestDifference(second, first, request.budget, observer);
        isSwapped = back && (!word || back->size() < word->size());
        word = isSwapped ? back : word;
    }
    Outcome outcome;
    if (word)
        outcome =
            concluded(request, Verdict::No,
                      say(Wanted == Aim::Inclusion ? "Not included: %1" : "Not equivalent: %1",
                          witnessPhrase((isSwapped ? second : first).name, (isSwapped ? first : second).name, word)),
                      word);
    else if (Wanted == Aim::Inclusion)
        outcome = includedVerdict(request);
    else
        outcome = concluded(request, Verdict::Yes,
                            say("Equivalent: %1 and %2 accept the same words.", first.name, second.name));
    outcome.shownSubject = ifTranslated(subject, request.subject);
    outcome.shownOther = ifTranslated(other, *request.other);
    return outcome;
}

Outcome decideInclusion(const Request& request)
{
    if (isRegularOnWords(*request.subject.object))
        return compareRegular<Aim::Inclusion>(request);
    Budget& budget = request.budget;
    begin(request,
          say("Is the product of %1 with the complement of %2 empty?", request.subject.name, otherName(request)));
    const Automaton pushdown =
        acceptingBy(Acceptance::FinalState, automatonBlockOf(request.subject, budget)->machine());
    Automaton finite = regularBlockOf(*request.other, budget)->machine();
    finite.declare(pushdown.letters());
    const Cfg grammar = cfgOfAutomaton(
        intersectWithFinite(pushdown, construct(Unary::Complement, finite, budget).automaton, budget), budget);
    const ShortestWords shortest(grammar, budget);
    if (!shortest.has(grammar.start))
        return includedVerdict(request);
    const std::optional<Word> word = shortest.word(grammar.start, budget);
    return concluded(request, Verdict::No,
                     say("Not included: %1", witnessPhrase(request.subject.name, otherName(request), word)), word);
}

template <auto Check> Outcome examine(const Request& request)
{
    Finding finding = Check(request.subject.as<AutomatonBlock>()->machine(), request.budget);
    if (request.observer) {
        request.observer->begin(say("The moves are compared with one another."), {});
        request.observer->conclude({finding.summary, finding.moves});
    }
    return {finding.holds ? Verdict::Yes : Verdict::No, std::move(finding.summary)};
}

} // namespace

std::vector<Operation> commonQuestions()
{
    Operation inclusion =
        forWords("inclusion", decideInclusion,
                 translatable("Does the second accept every word that the first does? If not, find a shortest one"));
    inclusion.takes = [](const Object& first, const Object& second) {
        return readsWords(first) && isRegularOnWords(second);
    };
    inclusion.whyNotTaken =
        translatable("it needs two word languages, and is undecidable unless the second is regular");
    return {forWords("emptiness", decideEmptiness,
                     translatable("Is the language empty? If not, find a shortest accepted word")),
            inclusion};
}

std::vector<Operation> regularQuestions()
{
    Operation equivalence =
        forWords("equivalence", compareRegular<Aim::Equivalence>,
                 translatable("Do both accept the same words? If not, find a shortest one that only one accepts"));
    equivalence.takes = [](const Object& first, const Object& second) {
        return isRegularOnWords(first) && isRegularOnWords(second);
    };
    equivalence.whyNotTaken = translatable("it needs two word languages, and is undecidable unless both are regular");
    return {forWords("finiteness", onRegular<decideFiniteness>, translatable("Is the language finite?")),
            forWords("smallest-trees", onRegular<listShortestWords>, translatable("List the shortest accepted words"),
                     translatable("Shortest words")),
            forWords("universality", onRegular<decideUniversality>,
                     translatable("Is every word over the alphabet accepted? If not, find a shortest rejected one")),
            equivalence,
            forWords("counting", onRegular<countByLength>, translatable("Count the accepted words of each length"),
                     translatable("Words by length"))};
}

Operation determinismQuestion()
{
    return {"determinism",
            "deterministic",
            translatable("Determinism"),
            translatable("Does at most one move ever apply? If not, find two that do"),
            "",
            Operation::Input::Subject,
            examine<checkDeterminism>};
}

Operation visibilityQuestion()
{
    return {"visibly-pushdown",
            "visibly-pushdown",
            translatable("Visibly pushdown?"),
            translatable("Does the input alone fix the height of the stack? If so, find the calls and returns"),
            "",
            Operation::Input::Subject,
            examine<checkVisibility>};
}

} // namespace espalier::words
