#include "operations/teaching/searches.h"

#include "engine/finite/language/tree_steps.h"
#include "operations/finite_operand.h"
#include "operations/kinds.h"
#include "operations/teaching/search_question.h"
#include "operations/teaching/time_slice.h"

#include <atomic>

namespace espalier::teaching {
namespace {

using Goal = SearchQuestion::Goal;

std::atomic<double> unwatchedSeconds = 3;
constexpr double watchedSeconds = 0.6;

void report(const SearchQuestion& question, const TreeSearch& search, const Outcome& outcome, Observer& observer)
{
    const InputWording& wording = question.wording();
    observer.begin(say(wording.speaksOfWords() ? "A search, smallest words first, for %1."
                                               : "A search, smallest trees first, for %1.",
                       question.wanted()),
                   {});
    for (const TreeSearch::Layer& layer : search.cleared()) {
        if (!observer.wantsSteps())
            break;
        Step step;
        if (layer.count == 1)
            step.caption << say(wording.speaksOfWords() ? "The only word with %1 is not one."
                                                        : "The only tree with %1 is not one.",
                                wording.size(layer.size));
        else
            step.caption << say(wording.speaksOfWords() ? "None of the %1 words with %2 is one."
                                                        : "None of the %1 trees with %2 is one.",
                                layer.count, wording.size(layer.size));
        observer.step(std::move(step));
    }
    Step last{outcome.summary};
    if (outcome.verdict == Verdict::Unknown)
        last.caption = say("The search stops here without an answer.");
    if (search.found() && unfoldedSize(*search.found()) <= largestShownTree)
        last.tree = std::make_shared<const Tree>(unfold(*search.found()));
    observer.conclude(std::move(last));
}

Outcome searchFor(Goal goal, const Request& request)
{
    constexpr std::size_t firstTrees = 300;
    constexpr std::size_t turn = 64;
    if (goal != Goal::Universality && !request.other)
        return refusal(say("it needs a second operand"));
    const SearchQuestion question(goal, request.subject, request.other);
    const double seconds = request.observer ? watchedSeconds : unwatchedSeconds.load();
    TreeSearch search = question.search();
    const auto isOpen = [&] { return !search.found() && !search.isExhausted(); };

    bool isProved = question.isTrivial();
    if (!isProved)
        runWithin(seconds / 8, request.budget, [&](Budget& slice) { search.enumerate(firstTrees, slice); });
    if (!isProved && isOpen())
        isProved = question.tryCandidates(search, seconds / 6, request.budget);
    if (!isProved && isOpen()) {
        runWithin(seconds, request.budget, [&](Budget& slice) {
            while (isOpen()) {
                search.enumerate(turn, slice);
                // A variation is larger, and takes longer to judge.
                search.vary(turn / 8, slice);
            }
        });
    }
    if (request.budget.isCancelled())
        request.budget.check();

    Outcome outcome;
    if (search.found()) {
        outcome.verdict = Verdict::No;
        outcome.summary = question.refutedPhrase(search.isSmallest());
        outcome.trees.push_back(*search.found());
    } else if (isProved || search.isExhausted()) {
        outcome.verdict = Verdict::Yes;
        outcome.summary = question.provedPhrase();
    } else {
        outcome.verdict = Verdict::Unknown;
        outcome.summary = question.openPhrase(search);
    }
    if (request.observer)
        report(question, search, outcome, *request.observer);
    return outcome;
}

template <Goal Wanted> Outcome search(const Request& request)
{
    return searchFor(Wanted, request);
}

template <Goal Wanted> bool isUndecided(const Object& first, const Object& second)
{
    return hasLanguage(first) && hasLanguage(second) && !findOperation(first, second, questionId(Wanted));
}

bool canIntersect(const Object& first, const Object& second)
{
    return findOperation(first, second, "intersection") != nullptr;
}

Outcome decideDisjointness(const Request& request)
{
    if (!request.other || !canIntersect(*request.subject.object, *request.other->object))
        return searchFor(Goal::Disjointness, request);
    Outcome made = perform(*findOperation(*request.subject.object, *request.other->object, "intersection"),
                           {.subject = request.subject, .budget = request.budget, .other = request.other});
    if (made.verdict == Verdict::Unknown && !made.isRefusal)
        return made;
    const Operation* emptiness = made.product ? findOperation(*made.product, "emptiness") : nullptr;
    if (!emptiness)
        return searchFor(Goal::Disjointness, request);
    const DocumentEntry product{made.productName, made.product};
    Outcome answer = perform(*emptiness, {.subject = product, .budget = request.budget});
    if (answer.verdict == Verdict::Unknown)
        return answer;

    const bool isWord = InputWording(*request.subject.object, request.other->object.get()).speaksOfWords();
    const std::string both = i18n("%1 and %2", request.subject.name, request.other->name);
    Outcome outcome{answer.verdict, {}, std::move(answer.trees)};
    if (outcome.verdict == Verdict::Yes)
        outcome.summary << say(
            isWord ? "Disjoint: no word is accepted by both %1." : "Disjoint: no tree is accepted by both %1.", both);
    else
        outcome.summary << say(
            isWord ? "Not disjoint: %1 both accept this word." : "Not disjoint: %1 both accept this tree.", both);
    if (request.observer) {
        request.observer->begin(say("Is the intersection of %1 empty?", both), {});
        Step last{outcome.summary};
        if (!outcome.trees.empty() && unfoldedSize(outcome.trees.front()) <= largestShownTree)
            last.tree = std::make_shared<const Tree>(unfold(outcome.trees.front()));
        request.observer->conclude(std::move(last));
    }
    return outcome;
}

template <Goal Wanted>
Operation searchOperation(std::string_view id, std::string_view title, std::string_view description)
{
    constexpr bool hasOneOperand = Wanted == Goal::Universality;
    return {.id = id,
            .title = title,
            .description = description,
            .input = hasOneOperand ? Operation::Input::Subject : Operation::Input::TwoSubjects,
            .perform = search<Wanted>,
            .takes = hasOneOperand ? nullptr : isUndecided<Wanted>,
            .standsInFor = questionId(Wanted),
            .whyNotTaken = translatable("a search is for two languages for which nothing decides the question")};
}

} // namespace

std::vector<Operation> searchOperations()
{
    return {
        searchOperation<Goal::Inclusion>("search-inclusion", translatable("Search: inclusion"),
                                         translatable("Search small trees for one that only the first accepts")),
        searchOperation<Goal::Equivalence>("search-equivalence", translatable("Search: equivalence"),
                                           translatable("Search small trees for one that only one of the two accepts")),
        searchOperation<Goal::Universality>("search-universality", translatable("Search: universality"),
                                            translatable("Search small trees for a rejected one")),
        searchOperation<Goal::Disjointness>("search-intersection", translatable("Search: a tree in both"),
                                            translatable("Search small trees for one that both accept"))};
}

Operation disjointnessOperation()
{
    return {.id = questionId(Goal::Disjointness),
            .command = "disjoint",
            .title = translatable("Disjointness"),
            .description = translatable("Is no tree accepted by both? If one is, find it"),
            .input = Operation::Input::TwoSubjects,
            .perform = decideDisjointness,
            .takes = canIntersect,
            .whyNotTaken = translatable("it needs two languages that can be intersected")};
}

void setSearchSeconds(double seconds)
{
    unwatchedSeconds = seconds;
}

} // namespace espalier::teaching
