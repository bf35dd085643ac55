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
        return concluded(request, Verdict::Yes, Sentence("Empty: no word is accepted."));
    return concluded(request, Verdict::No,
                     word ? Sentence("Not empty: a shortest accepted word is ") << wordPhrase(*word) << "."
                          : Sentence("Not empty, but every accepted word has more than a million letters."),
                     word);
}

Outcome decideRegularEmptiness(const Request& request, const Automaton& automaton)
{
    begin(request, Sentence("Longer and longer words are tried from the start, to see if one reaches a final state."));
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
    begin(request,
          Sentence(isGrammar ? "Each variable gets a shortest word, once those of one of its rules have theirs."
                             : "The automaton accepts a word exactly if the start of its grammar derives one."));
    for (const StateId variable : shortest.order()) {
        if (!isGrammar || !isWatching(request.observer))
            break;
        request.observer->step({.caption = rulePhrase(grammar, shortest.firstRule(variable))
                                           << " gives a word of length " << shortest.length(variable) << ".",
                                .rules = {shortest.firstRule(variable)},
                                .produced = {{{}, variable}}});
    }
    const bool isEmpty = !shortest.has(grammar.start);
    return emptinessVerdict(request, isEmpty, isEmpty ? std::nullopt : shortest.word(grammar.start, request.budget));
}

Outcome decideFiniteness(const Request& request, const Automaton& automaton)
{
    begin(request, Sentence("Are only finitely many words accepted?"));
    const StateId state = findPumpableState(mirrorOf(automaton, request.budget).automaton, request.budget);
    if (!state)
        return concluded(request, Verdict::Yes, Sentence("Finite: no accepting run reads its way round a cycle."));
    return concluded(request, Verdict::No,
                     Sentence("Infinite: an accepting run can read its way round a cycle through ")
                         << statePhrase(automaton, state) << " any number of times.");
}

Outcome listShortestWords(const Request& request, const Automaton& automaton)
{
    begin(request, Sentence("Which are the shortest accepted words?"));
    std::vector<Word> found;
    for (const Tree& tree : smallestTrees(mirrorOf(automaton, request.budget).automaton, request.count, request.budget))
        found.push_back(wordOfMirror(tree));
    std::ranges::sort(found, {}, [](const Word& word) { return std::pair(word.size(), WordView(word)); });
    Sentence summary(found.empty()                  ? "No word is accepted"
                     : found.size() < request.count ? "All accepted words: "
                                                    : "The shortest words: ");
    summary.list(found, request.count, [](const Word& word) { return wordPhrase(word, 12); }) << ".";
    Outcome outcome = concluded(request, Verdict::None, std::move(summary));
    std::ranges::transform(found, std::back_inserter(outcome.trees), wordTree);
    return outcome;
}

Outcome countByLength(const Request& request, const Automaton& automaton)
{
    begin(request, Sentence("How many words of each length are accepted?"), {"length", "words", {"accepted"}});
    std::vector<Property> figures;
    Natural total;
    for (const Natural& count :
         countTrees(mirrorOf(automaton, request.budget).automaton, request.count, request.budget)) {
        if (isWatching(request.observer))
            request.observer->step(
                {.caption = Sentence("Accepted words of length ") << figures.size() << ": " << count.decimal() << ".",
                 .counters = {count.approximate()}});
        figures.push_back({std::to_string(figures.size()), count.decimal()});
        total += count;
    }
    Outcome outcome =
        concluded(request, Verdict::None,
                  Sentence("Accepted words shorter than ") << figures.size() << " letters: " << total.decimal() << ".");
    outcome.figures = std::move(figures);
    return outcome;
}

Outcome decideUniversality(const Request& request, const Automaton& automaton)
{
    begin(request, Sentence("Each word reaches a set of states, and only the smallest sets matter."));
    const Automaton everything = everyWordOver(automaton.letters());
    const std::optional<Word> word = shortestDifference(
        {everything, "", {}}, {automaton, request.subject.name, Side::Subject}, request.budget, request.observer);
    if (!word)
        return concluded(request, Verdict::Yes, Sentence("Universal: every word over the alphabet is accepted."));
    return concluded(request, Verdict::No,
                     Sentence("Not universal: a shortest rejected word is ") << wordPhrase(*word) << ".", word);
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
    return Sentence() << accepting << " accepts "
                      << (word ? wordPhrase(*word) : Sentence("a word of over a million letters")) << " and "
                      << rejecting << " rejects it; no shorter word shows this.";
}

Outcome includedVerdict(const Request& request)
{
    return concluded(request, Verdict::Yes,
                     Sentence("Included: ")
                         << otherName(request) << " accepts every word that " << request.subject.name << " does.");
}

enum class Aim : std::uint8_t { Inclusion, Equivalence };

template <Aim Wanted> Outcome compareRegular(const Request& request)
{
    const auto subject = regularBlockOf(request.subject, request.budget);
    const auto other = regularBlockOf(*request.other, request.budget);
    const std::string name = otherName(request);
    const Party first{subject->machine(), request.subject.name, Side::Subject};
    const Party second{other->machine(), name, Side::Other};
    begin(request, Sentence("Each word pairs a state of ") << first.name << " with all its states in " << second.name
                                                           << "; only the smallest sets matter.");
    std::optional<Word> word = shortestDifference(first, second, request.budget, request.observer);
    bool isSwapped = false;
    if (Wanted == Aim::Equivalence) {
        // Once there is a counterexample, the other direction can only offer a shorter one.
        Observer* observer = word ? nullptr : request.observer;
        if (isWatching(observer))
            observer->step({Sentence() << second.name << " accepts every word that " << first.name
                                       << " does, so now the two swap roles."});
        const std::optional<Word> back = shortestDifference(second, first, request.budget, observer);
        isSwapped = back && (!word || back->size() < word->size());
        word = isSwapped ? back : word;
    }
    Outcome outcome;
    if (word)
        outcome =
            concluded(request, Verdict::No,
                      Sentence(Wanted == Aim::Inclusion ? "Not included: " : "Not equivalent: ")
                          << witnessPhrase((isSwapped ? second : first).name, (isSwapped ? first : second).name, word),
                      word);
    else if (Wanted == Aim::Inclusion)
        outcome = includedVerdict(request);
    else
        outcome =
            concluded(request, Verdict::Yes,
                      Sentence("Equivalent: ") << first.name << " and " << second.name << " accept the same words.");
    outcome.shownSubject = ifTranslated(subject, request.subject);
    outcome.shownOther = ifTranslated(other, *request.other);
    return outcome;
}

Outcome decideInclusion(const Request& request)
{
    if (isRegularOnWords(*request.subject.object))
        return compareRegular<Aim::Inclusion>(request);
    Budget& budget = request.budget;
    begin(request, Sentence("Is the product of ")
                       << request.subject.name << " with the complement of " << otherName(request) << " empty?");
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
                     Sentence("Not included: ") << witnessPhrase(request.subject.name, otherName(request), word), word);
}

template <auto Check> Outcome examine(const Request& request)
{
    Finding finding = Check(request.subject.as<AutomatonBlock>()->machine(), request.budget);
    if (request.observer) {
        request.observer->begin(Sentence("The moves are compared with one another."), {});
        request.observer->conclude({finding.summary, finding.moves});
    }
    return {finding.holds ? Verdict::Yes : Verdict::No, std::move(finding.summary)};
}

} // namespace

std::vector<Operation> commonQuestions()
{
    Operation inclusion =
        forWords("inclusion", decideInclusion,
                 "Does the second accept every word that the first does? If not, find a shortest one");
    inclusion.takes = [](const Object& first, const Object& second) {
        return readsWords(first) && isRegularOnWords(second);
    };
    inclusion.whyNotTaken = "it needs two word languages, and is undecidable unless the second is regular";
    return {forWords("emptiness", decideEmptiness, "Is the language empty? If not, find a shortest accepted word"),
            inclusion};
}

std::vector<Operation> regularQuestions()
{
    Operation equivalence =
        forWords("equivalence", compareRegular<Aim::Equivalence>,
                 "Do both accept the same words? If not, find a shortest one that only one accepts");
    equivalence.takes = [](const Object& first, const Object& second) {
        return isRegularOnWords(first) && isRegularOnWords(second);
    };
    equivalence.whyNotTaken = "it needs two word languages, and is undecidable unless both are regular";
    return {
        forWords("finiteness", onRegular<decideFiniteness>, "Is the language finite?"),
        forWords("smallest-trees", onRegular<listShortestWords>, "List the shortest accepted words", "Shortest words"),
        forWords("universality", onRegular<decideUniversality>,
                 "Is every word over the alphabet accepted? If not, find a shortest rejected one"),
        equivalence,
        forWords("counting", onRegular<countByLength>, "Count the accepted words of each length", "Words by length")};
}

Operation determinismQuestion()
{
    return {"determinism",
            "deterministic",
            "Determinism",
            "Does at most one move ever apply? If not, find two that do",
            "",
            Operation::Input::Subject,
            examine<checkDeterminism>};
}

Operation visibilityQuestion()
{
    return {"visibly-pushdown",
            "visibly-pushdown",
            "Visibly pushdown?",
            "Does the input alone fix the height of the stack? If so, find the calls and returns",
            "",
            Operation::Input::Subject,
            examine<checkVisibility>};
}

} // namespace espalier::words
