#include "engine/branching/emptiness/emptiness.h"

#include "engine/branching/emptiness/fact_steps.h"
#include "engine/branching/emptiness/witness.h"
#include "engine/branching/membership/membership.h"
#include "engine/finite/enumeration.h"

#include <array>

namespace espalier::branching {
namespace {

using Ending = GoalSearch::Ending;

constexpr std::size_t firstBound = 4;
constexpr std::uint64_t leastBlurredWork = 200'000;
constexpr std::size_t mostCandidates = 20'000;
constexpr std::uint64_t workForCandidate = 100'000;

/// Whether the language is empty even if no count above `bound` is exact. False if the work runs out first.
bool isEmptyWhenBlurred(const Automaton& automaton, std::size_t bound, std::uint64_t mostWork, Budget& budget)
{
    try {
        GoalSearch search(automaton, GoalSearch::Excess::Blur, budget);
        Ending ending = Ending::Progress;
        while (ending == Ending::Progress)
            ending = search.round(bound, mostWork);
        return ending == Ending::Closed;
    } catch (const BudgetExceeded&) {
        budget.check();
        return false;
    }
}

Sentence whyUnknown(std::size_t bound, std::string_view stop)
{
    const Sentence why =
        bound > 0 ? say("no proof counts at most %1 leaves at a time, larger counts could not be ruled out, and %2",
                        bound, stop)
                  : Sentence(stop);
    return say("emptiness is undecidable with exact counts, which can run a counter program; %1", why);
}

Emptiness searchGoals(const Automaton& automaton, GoalSearch& search, FactSteps& steps, std::uint64_t patience,
                      Budget& budget)
{
    const bool isExact = powerOf(automaton) == Power::Exact;
    std::size_t exhaustedBound = 0;
    std::size_t blurredBound = 0;
    for (std::size_t bound = firstBound;;) {
        Ending ending = Ending::Tired;
        try {
            ending = search.round(bound, isExact ? patience : UINT64_MAX);
            steps.reportRound(ending, bound);
            if (ending == Ending::Bounded &&
                isEmptyWhenBlurred(automaton, ++blurredBound, leastBlurredWork + search.work() / 4, budget))
                return {
                    true,
                    {},
                    say("Empty: no run accepts, even if every count above %1 is read as “at least %1”.", blurredBound)};
        } catch (const BudgetExceeded& reason) {
            if (!isExact || budget.isCancelled())
                throw;
            return {{}, {}, whyUnknown(exhaustedBound, reason.what())};
        }
        switch (ending) {
        case Ending::Proved:
            return {false, witnessOf(automaton, search.proofs(), search.result(), budget),
                    say("Not empty: some run reaches every leaf in a final state with an empty stack.")};
        case Ending::Closed:
            return {true, {}, say("Empty: no run reaches every leaf in a final state with an empty stack.")};
        case Ending::Tired:
            return {{}, {}, whyUnknown(exhaustedBound, i18n("the search has been given up"))};
        case Ending::Bounded:
            exhaustedBound = bound;
            bound += bound / 2;
            break;
        case Ending::Progress:
            break;
        }
    }
}

/// The finite automaton that takes pushes and pops for swaps. It accepts at least as much.
FiniteAutomaton withoutStack(const Automaton& automaton)
{
    FiniteAutomaton finite(Direction::TopDown);
    for (const SymbolId symbol : automaton.alphabet().ids())
        finite.addSymbol(automaton.alphabet()[symbol].name, automaton.alphabet()[symbol].arity);
    for (const StateId state : automaton.states().ids()) {
        finite.addState(automaton.states()[state]);
        if (automaton.isInitial(state))
            finite.markRootState(state);
        if (automaton.isFinal(state))
            finite.addRule({finite.addSymbol(leafName, 0), {}, state});
    }
    for (const RuleId id : automaton.ruleIds()) {
        const Transition& rule = automaton.rule(id);
        const std::array children{rule.to, rule.right};
        finite.addRule({rule.symbol, std::span(children).first(rule.symbol ? 2 : 1), rule.from});
    }
    return finite;
}

Emptiness searchWithPatterns(const Automaton& automaton, std::uint64_t patience, Budget& budget)
{
    Automaton unordered = automaton;
    for (const EntryId entry : automaton.entryIds()) {
        if (std::holds_alternative<Pattern>(automaton.entry(entry)))
            unordered.replaceEntry(entry, Counts{{}, statesOf(automaton.entry(entry))});
    }
    Emptiness loose = decideEmptiness(unordered, budget, nullptr, patience / 4);
    if (loose.isEmpty == true)
        return {
            true,
            {},
            say("Empty: no run accepts, even if each regular expression allows its states in any order and number.")};
    const auto isWitness = [&](const Tree& tree) {
        return Membership(automaton, tree, budget).decide(workForCandidate) == true;
    };
    const Sentence found = say("Not empty: a search has found an accepted tree.");
    if (loose.witness && isWitness(*loose.witness))
        return {false, std::move(loose.witness), found};

    const FiniteAutomaton candidates = withoutStack(automaton);
    const std::uint64_t spentBefore = budget.spent();
    const auto hasSpentUnder = [&](std::uint64_t work) { return budget.spent() - spentBefore <= work; };
    std::size_t tried = 0;
    for (std::size_t count = 20; count <= mostCandidates && hasSpentUnder(patience / 400); count *= 10) {
        // Trees of one size may come in another order when more are asked for, so all are tried again.
        std::vector<Tree> trees = smallestTrees(candidates, count, budget);
        for (std::size_t index = 0; index < trees.size() && hasSpentUnder(patience / 20); ++index) {
            if (isWitness(trees[index]))
                return {false, std::move(trees[index]), found};
            tried = std::max(tried, index + 1);
        }
    }
    return {{},
            {},
            say("emptiness is undecidable with regular expressions as constraints, and a search of %1 has found none "
                "that is accepted",
                say(plural(tried, "%n small tree", "%n small trees")))};
}

} // namespace

Emptiness decideEmptiness(const Automaton& automaton, Budget& budget, Observer* observer, std::uint64_t patience)
{
    if (powerOf(automaton) == Power::Ordered) {
        Emptiness result = searchWithPatterns(automaton, patience, budget);
        if (observer) {
            observer->begin(
                say("With regular expressions as constraints there is no proof system, so small trees are searched."),
                {});
            observer->conclude({.caption = result.isEmpty ? result.summary : say("Unknown: %1.", result.summary)});
        }
        return result;
    }
    GoalSearch search(automaton, GoalSearch::Excess::PutOff, budget);
    FactSteps steps(automaton, search, observer);
    Emptiness result = searchGoals(automaton, search, steps, patience, budget);
    steps.conclude(result.isEmpty ? result.summary : say("Unknown: %1.", result.summary), budget);
    return result;
}

} // namespace espalier::branching
