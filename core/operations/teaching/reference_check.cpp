#include "operations/teaching/reference_check.h"

#include "engine/finite/inclusion/inclusion.h"
#include "engine/teaching/smallest_difference.h"
#include "engine/words/mirror.h"
#include "formats/finite/finite_block.h"
#include "operations/kinds.h"
#include "operations/teaching/search_question.h"
#include "operations/teaching/time_slice.h"
#include "operations/words/word_operands.h"

#include <algorithm>
#include <chrono>

namespace espalier::teaching {
namespace {

using Mistakes = CheckResult::Mistakes;
using Standing = CheckResult::Standing;

constexpr std::size_t defaultTreeCount = 3000;
constexpr std::size_t largestDefaultSize = 60;
constexpr std::size_t variationCount = 300;
constexpr std::size_t mostTreesToShrink = 200'000;

DocumentEntry finiteIfRegular(const DocumentEntry& entry, double seconds, Budget& budget)
{
    DocumentEntry prepared = entry;
    if (!entry.as<FiniteBlock>()) {
        runWithin(seconds, budget, [&](Budget& slice) {
            if (const auto block = Language(entry).finite(slice))
                prepared.object = block;
        });
    }
    return prepared;
}

/// Finds the trees that `accepting` accepts and `rejecting` rejects. What it knows when it is stopped stays.
class MistakeFinder {
public:
    MistakeFinder(const DocumentEntry& accepting, const DocumentEntry& rejecting, Mistakes& found)
        : accepting_(accepting), rejecting_(rejecting), found_(found)
    {
    }

    void decide(const FiniteAutomaton& left, const FiniteAutomaton& right, Budget& budget)
    {
        found_.tree = decideInclusion({left, ""}, {right, ""}, budget).counterexample;
        found_.areRuledOut = !found_.tree;
        if (found_.tree) {
            found_.tree = smallestInDifference(left, right, budget);
            found_.isSmallest = true;
        }
    }

    /// The mirrors read words backwards, so that deterministic automata stay deterministic.
    void decideOnWords(Budget& budget)
    {
        const auto mirrorOf = [&](const DocumentEntry& entry) {
            return words::mirrorOf(words::regularBlockOf(entry, budget)->machine(), budget).automaton;
        };
        const auto turnRound = [&] {
            if (found_.tree)
                found_.tree = words::wordTree(words::wordOfMirror(*found_.tree));
        };
        try {
            decide(mirrorOf(accepting_), mirrorOf(rejecting_), budget);
        } catch (...) {
            turnRound();
            throw;
        }
        turnRound();
    }

    /// Uses a test of inclusion if the pair has one, and else tries all trees up to `nodes`, and likely ones.
    void search(std::size_t nodes, double seconds, Budget& budget)
    {
        const Outcome decided = askInclusion(seconds / 2, budget);
        found_.areRuledOut = decided.verdict == Verdict::Yes;
        if (found_.areRuledOut)
            return;
        if (decided.verdict == Verdict::No && !decided.trees.empty())
            found_.tree = decided.trees.front();

        const SearchQuestion question(SearchQuestion::Goal::Inclusion, accepting_, &rejecting_);
        TreeSearch search = question.search();
        try {
            if (found_.tree)
                search.tryTree(*found_.tree, budget);
            search.enumerate(SIZE_MAX, budget, nodes);
            found_.areRuledOut = search.isExhausted() || question.isTrivial() ||
                                 (!search.found() && question.tryCandidates(search, seconds / 8, budget));
            search.vary(found_.areRuledOut ? 0 : variationCount, budget);
            search.shrink(mostTreesToShrink, budget);
        } catch (const BudgetExceeded& reason) {
            if (search.clearedSize() < nodes)
                found_.interruption = reason.what();
        }
        found_.clearedSize = search.clearedSize();
        found_.isSmallest = search.isSmallest();
        if (search.found())
            found_.tree = search.found();
    }

private:
    Outcome askInclusion(double seconds, Budget& budget) const
    {
        Outcome outcome;
        if (const Operation* inclusion = findOperation(*accepting_.object, *rejecting_.object, "inclusion")) {
            runWithin(seconds, budget, [&](Budget& slice) {
                outcome = perform(*inclusion, {.subject = accepting_, .budget = slice, .other = &rejecting_});
            });
        }
        return outcome;
    }

    const DocumentEntry& accepting_;
    const DocumentEntry& rejecting_;
    Mistakes& found_;
};

Mistakes findMistakes(const DocumentEntry& accepting, const DocumentEntry& rejecting, CheckLimits limits,
                      Budget& budget)
{
    Mistakes found;
    MistakeFinder finder(accepting, rejecting, found);
    const auto left = accepting.as<FiniteBlock>();
    const auto right = rejecting.as<FiniteBlock>();
    const auto stopped = runWithin(limits.seconds, budget, [&](Budget& slice) {
        if (left && right) {
            finder.decide(left->automaton, right->automaton, slice);
            return;
        }
        if (words::isRegularOnWords(*accepting.object) && words::isRegularOnWords(*rejecting.object)) {
            finder.decideOnWords(slice);
            return;
        }
        const Alphabet symbols = unionOf(Language(accepting).alphabet(), Language(rejecting).alphabet());
        finder.search(limits.nodes > 0 ? limits.nodes
                                       : sizeWithAtMost(defaultTreeCount, largestDefaultSize, symbols, slice),
                      limits.seconds, slice);
    });
    if (stopped)
        found.interruption = stopped;
    return found;
}

} // namespace

Standing CheckResult::standing() const
{
    if (wronglyAccepted.tree || wronglyRejected.tree)
        return Standing::Different;
    if (wronglyAccepted.areRuledOut && wronglyRejected.areRuledOut)
        return Standing::Equivalent;
    return wronglyAccepted.interruption || wronglyRejected.interruption ? Standing::Unknown : Standing::AgreesUpToSize;
}

std::size_t CheckResult::checkedSize() const
{
    const auto sizeOf = [](const Mistakes& mistakes) { return mistakes.areRuledOut ? SIZE_MAX : mistakes.clearedSize; };
    return std::min(sizeOf(wronglyAccepted), sizeOf(wronglyRejected));
}

ReferenceCheck::ReferenceCheck(DocumentEntry reference, CheckLimits limits, Budget& budget)
    : reference_(std::move(reference)), prepared_(finiteIfRegular(reference_, limits.seconds, budget)), limits_(limits)
{
}

CheckResult ReferenceCheck::check(const DocumentEntry& submission, Budget& budget) const
{
    using Clock = std::chrono::steady_clock;
    const auto secondsLeft = [this, start = Clock::now()] {
        return limits_.seconds - std::chrono::duration<double>(Clock::now() - start).count();
    };
    const DocumentEntry prepared = finiteIfRegular(submission, limits_.seconds / 2, budget);
    CheckResult result;
    result.wronglyAccepted = findMistakes(prepared, prepared_, {secondsLeft() / 2, limits_.nodes}, budget);
    result.wronglyRejected = findMistakes(prepared_, prepared, {secondsLeft(), limits_.nodes}, budget);
    return result;
}

std::string mistakesPhrase(const Mistakes& mistakes, const InputWording& wording)
{
    if (mistakes.tree)
        return i18n(mistakes.isSmallest ? "a smallest one" : "perhaps not a smallest one");
    if (mistakes.areRuledOut)
        return i18n("none");
    const std::string reason = mistakes.interruption.value_or("");
    if (mistakes.clearedSize == 0)
        return i18n("not known, as %1", reason);
    return reason.empty() ? i18n("none among all %1", wording.upTo(mistakes.clearedSize))
                          : i18n("none among all %1, and then %2", wording.upTo(mistakes.clearedSize), reason);
}

std::string standingPhrase(const CheckResult& result, const InputWording& wording)
{
    switch (result.standing()) {
    case Standing::Equivalent:
        return i18n(wording.speaksOfWords() ? "Equivalent: it accepts exactly the words that the reference does."
                                            : "Equivalent: it accepts exactly the trees that the reference does.");
    case Standing::Different:
        return i18n("Not equivalent to the reference.");
    case Standing::AgreesUpToSize:
        return i18n("It agrees with the reference on all %1. That is no proof of equivalence.",
                    wording.upTo(result.checkedSize()));
    case Standing::Unknown:
        break;
    }
    const auto& first = result.wronglyAccepted.interruption;
    return i18n("Unknown: %1.", first ? *first : result.wronglyRejected.interruption.value_or(""));
}

} // namespace espalier::teaching
