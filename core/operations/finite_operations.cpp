#include "engine/base/saturating.h"
#include "engine/finite/accepting_run.h"
#include "engine/finite/all_states_run.h"
#include "engine/finite/emptiness.h"
#include "engine/finite/enumeration.h"
#include "engine/finite/finiteness.h"
#include "engine/finite/phrases.h"
#include "engine/finite/steered_run.h"
#include "operations/finite_kind.h"

namespace espalier {
namespace {

/// Decides membership, and lets `trace(labelling, outcome)` show it to an observer.
template <class TraceRun> Outcome run(const Request& request, const TraceRun& trace)
{
    const RuleIndex index(automatonOf(*request.subject.object));
    const Labelling labelling(index, *request.tree, request.budget);
    Outcome outcome;
    outcome.verdict = labelling.acceptingState() ? Verdict::Yes : Verdict::No;
    outcome.summary = verdictStep(labelling, Ancestry(*request.tree), request.budget).caption;
    if (request.observer)
        trace(labelling, outcome);
    return outcome;
}

template <auto TraceRun> Outcome runUnsteered(const Request& request)
{
    return run(request,
               [&](const Labelling& labelling, Outcome&) { TraceRun(labelling, request.budget, *request.observer); });
}

Outcome runSteered(const Request& request)
{
    return run(request, [&](const Labelling& labelling, Outcome& outcome) {
        SteeredRun steered = traceSteeredRun(labelling, request.picks, request.budget, *request.observer);
        outcome.choices = std::move(steered.choices);
        outcome.stepsBeforePick = std::move(steered.stepsBeforePick);
    });
}

Sentence sizePhrase(const Tree& tree)
{
    const std::uint64_t size = unfoldedSize(tree);
    return Sentence(size == saturated ? "at least " : "") << size << (size == 1 ? " node" : " nodes");
}

Outcome decideEmptiness(const Request& request)
{
    const FiniteAutomaton& automaton = automatonOf(*request.subject.object);
    Outcome outcome;
    if (findInhabitedStates(automaton, request.budget, request.observer).rootState) {
        outcome.verdict = Verdict::No;
        outcome.trees = smallestTrees(automaton, 1, request.budget);
        outcome.summary << "Not empty: a smallest accepted tree has " << sizePhrase(outcome.trees.at(0)) << ".";
    } else {
        outcome.verdict = Verdict::Yes;
        outcome.summary << "Empty: the automaton accepts no tree.";
    }
    return outcome;
}

/// Shows an answer that has no steps of its own as a single one.
void announce(const Request& request, std::string_view question, const Outcome& outcome, StateId state = {})
{
    if (!request.observer)
        return;
    Step step;
    step.caption = outcome.summary;
    if (state)
        step.used.push_back({{}, state});
    request.observer->begin(Sentence(question), {});
    request.observer->conclude(std::move(step));
}

Outcome decideFiniteness(const Request& request)
{
    const FiniteAutomaton& automaton = automatonOf(*request.subject.object);
    const StateId state = findPumpableState(automaton, request.budget);
    Outcome outcome;
    outcome.verdict = state ? Verdict::No : Verdict::Yes;
    if (state)
        outcome.summary << "Infinite: an accepting run can have " << statePhrase(automaton, state)
                        << " below itself, and the part between can be repeated.";
    else
        outcome.summary << "Finite: no accepting run has a state below itself.";
    announce(request, "Does the automaton accept only finitely many trees?", outcome, state);
    return outcome;
}

Outcome listSmallestTrees(const Request& request)
{
    Outcome outcome;
    outcome.trees = smallestTrees(automatonOf(*request.subject.object), request.count, request.budget);
    const std::size_t count = outcome.trees.size();
    if (count == 0)
        outcome.summary << "The automaton accepts no tree.";
    else if (count < request.count)
        outcome.summary << "The automaton accepts exactly " << count << (count == 1 ? " tree." : " trees.");
    else
        outcome.summary << "The " << count << " smallest accepted trees have up to " << sizePhrase(outcome.trees.back())
                        << ".";
    announce(request, "Which are the smallest accepted trees?", outcome);
    return outcome;
}

} // namespace

std::vector<Operation> finiteOperations()
{
    using Category = Operation::Category;
    using Input = Operation::Input;
    return {{"run", "", "Run: all states", "Run on the tree, with every state that a node can have", "F5",
             Input::SubjectAndTree, runUnsteered<traceAllStatesRun>, Category::Run},
            {"accepting-run", "", "Run: one accepting run", "Show one accepting run on the tree", "Shift+F5",
             Input::SubjectAndTree, runUnsteered<traceAcceptingRun>, Category::Run},
            {"steered-run", "", "Run: steer it yourself", "Choose the rule wherever several apply", "Ctrl+F5",
             Input::SubjectAndTree, runSteered, Category::Run},
            {"emptiness", "empty", "Emptiness", "Is the language empty? If not, find a smallest accepted tree", "F6",
             Input::Subject, decideEmptiness},
            {"finiteness", "finite", "Finiteness", "Is the language finite?", "F7", Input::Subject, decideFiniteness},
            {"smallest-trees", "enumerate", "Smallest trees", "List the smallest accepted trees", "F8",
             Input::SubjectAndCount, listSmallestTrees}};
}

} // namespace espalier
