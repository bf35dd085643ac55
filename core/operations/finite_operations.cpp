#include "engine/finite/accepting_run.h"
#include "engine/finite/all_states_run.h"
#include "engine/finite/constructions/same_states.h"
#include "engine/finite/language/distinction.h"
#include "engine/finite/steered_run.h"
#include "operations/finite_kind.h"
#include "operations/finite_operand.h"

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

Outcome tellStatesApart(const Request& request, const FiniteOperand& subject)
{
    if (request.names.size() != 2)
        return refusal(say("it needs two states"));
    const NameTable<StateId>& states = subject.automaton().states();
    for (const std::string& name : request.names) {
        if (!states.find(name))
            return refusal(say("%1 has no state %2", subject.name(), Name{name}));
    }
    Distinction distinction = distinguish(subject.automaton(), states.find(request.names[0]),
                                          states.find(request.names[1]), request.budget, request.observer);
    Outcome outcome;
    outcome.verdict = distinction.context ? Verdict::No : Verdict::Yes;
    outcome.summary = std::move(distinction.summary);
    if (distinction.context)
        outcome.trees.push_back(std::move(*distinction.context));
    return outcome;
}

Outcome completion(const Request& request, const FiniteOperand& subject)
{
    return constructed(complete(subject.automaton(), request.budget, request.observer), "_complete", subject);
}

Outcome silentRemoval(const Request& request, const FiniteOperand& subject)
{
    return constructed(removeSilentRules(subject.automaton(), request.budget, request.observer), "_plain", subject);
}

template <Direction Way> Outcome turning(const Request& request, const FiniteOperand& subject)
{
    return constructed(turn(subject.automaton(), Way, request.budget, request.observer),
                       Way == Direction::TopDown ? "_down" : "_up", subject);
}

} // namespace

std::vector<Operation> finiteOperations()
{
    using Category = Operation::Category;
    using Input = Operation::Input;
    return {{"run", "", translatable("Run: all states"),
             translatable("Run on the tree, with every state that a node can have"), "F5", Input::SubjectAndTree,
             runUnsteered<traceAllStatesRun>, Category::Run},
            {"accepting-run", "", translatable("Run: one accepting run"),
             translatable("Show one accepting run on the tree"), "Shift+F5", Input::SubjectAndTree,
             runUnsteered<traceAcceptingRun>, Category::Run},
            {"steered-run", "", translatable("Run: steer it yourself"),
             translatable("Choose the rule wherever several apply"), "Ctrl+F5", Input::SubjectAndTree, runSteered,
             Category::Run},
            {"distinguish", "equivalent-states", translatable("Tell two states apart"),
             translatable("Are two states equivalent? If not, find a context that tells them apart"), "",
             Input::SubjectAndTwoStates, onLanguage<tellStatesApart>},
            {"to-bottom-up", "", translatable("To bottom-up automaton"),
             translatable("Read the same rules from the leaves to the root"), "", Input::Subject,
             onLanguage<turning<Direction::BottomUp>>, Category::Construction},
            {"to-top-down", "", translatable("To top-down automaton"),
             translatable("Read the same rules from the root to the leaves"), "", Input::Subject,
             onLanguage<turning<Direction::TopDown>>, Category::Construction},
            {"complete", "complete", translatable("Complete"),
             translatable("Add a sink, so that a rule always applies"), "", Input::Subject, onLanguage<completion>,
             Category::Construction},
            {"remove-silent", "remove-silent", translatable("Remove silent rules"),
             translatable("Make an automaton without silent rules"), "", Input::Subject, onLanguage<silentRemoval>,
             Category::Construction}};
}

} // namespace espalier
