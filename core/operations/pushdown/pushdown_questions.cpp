#include "engine/pushdown/emptiness_steps.h"
#include "engine/pushdown/pushdown_properties.h"
#include "operations/pushdown/pushdown_operations.h"
#include "operations/translations.h"

namespace espalier::pushdown {
namespace {

const PushdownAutomaton& subjectOf(const Request& request)
{
    return *machineIn(*request.subject.object);
}

Outcome outcomeOf(PushdownAnswer answer)
{
    return {answer.holds ? Verdict::Yes : Verdict::No, std::move(answer.summary)};
}

Outcome run(const Request& request)
{
    if (request.observer)
        return outcomeOf(showPushdownRun(subjectOf(request), *request.tree, request.budget, *request.observer));
    const bool accepts = PushdownDecider(subjectOf(request)).accepts(*request.tree, request.budget);
    return outcomeOf({accepts, say(accepts ? "Accepted." : "Rejected: no run accepts.")});
}

Outcome steer(const Request& request)
{
    if (!request.observer)
        return run(request);
    SteeredPushdownRun steered =
        steerPushdownRun(subjectOf(request), *request.tree, request.picks, request.budget, *request.observer);
    Outcome outcome{.summary = std::move(steered.summary),
                    .choices = std::move(steered.choices),
                    .stepsBeforePick = std::move(steered.stepsBeforePick)};
    if (steered.accepts)
        outcome.verdict = *steered.accepts ? Verdict::Yes : Verdict::No;
    return outcome;
}

Outcome decideEmptiness(const Request& request)
{
    return emptinessOutcome(explainEmptiness(subjectOf(request), request.budget, request.observer));
}

Outcome decideDeterminism(const Request& request)
{
    return outcomeOf(checkDeterminism(subjectOf(request), request.observer));
}

Outcome decideRealTime(const Request& request)
{
    return outcomeOf(checkRealTime(subjectOf(request), request.observer));
}

} // namespace

Outcome emptinessOutcome(ExplainedEmptiness emptiness)
{
    Outcome outcome{emptiness.result.isEmpty ? Verdict::Yes : Verdict::No, std::move(emptiness.summary)};
    if (emptiness.result.witness)
        outcome.trees.push_back(std::move(*emptiness.result.witness));
    return outcome;
}

std::vector<Operation> questions()
{
    Operation usualRun = likeFinite("run", run);
    usualRun.title = translatable("Run on the tree");
    usualRun.description =
        translatable("Show an accepting run with the store of each branch, or where the best run fails");
    Operation emptiness = likeFinite("emptiness", decideEmptiness);
    emptiness.description = translatable("Is the language empty? If not, find an accepted tree");
    return {usualRun,
            likeFinite("steered-run", steer),
            emptiness,
            {"determinism", "deterministic", translatable("Determinism"),
             translatable("Does the automaton never have a choice? If it has, find where"), "",
             Operation::Input::Subject, decideDeterminism},
            {"real-time", "real-time", translatable("Real time"), translatable("Does every rule read a symbol?"), "",
             Operation::Input::Subject, decideRealTime}};
}

} // namespace espalier::pushdown
