#include "engine/finite/accepting_run.h"
#include "engine/finite/all_states_run.h"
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
             Input::SubjectAndTree, runSteered, Category::Run}};
}

} // namespace espalier
