#include "engine/memory/emptiness/memory_emptiness.h"
#include "engine/memory/memory_phrases.h"
#include "engine/memory/runs/memory_runs.h"
#include "formats/finite/finite_block.h"
#include "operations/finite_operand.h"
#include "operations/memory/memory_operations.h"
#include "operations/translations.h"

#include "engine/trace/counts.h"

#include <array>

namespace espalier {
namespace {

/// Decides membership, and lets `trace(labelling, outcome)` show it to an observer.
template <class TraceRun> Outcome run(const Request& request, const TraceRun& trace)
{
    const MemoryRuleIndex index(memoryBlockOf(*request.subject.object).machine());
    MemoryLabelling labelling(index, *request.tree, request.budget);
    Outcome outcome{labelling.accepting() ? Verdict::Yes : Verdict::No, memoryVerdictPhrase(labelling, request.budget)};
    if (request.observer)
        trace(labelling, outcome);
    return outcome;
}

template <auto TraceRun> Outcome runUnsteered(const Request& request)
{
    return run(request,
               [&](MemoryLabelling& labelling, Outcome&) { TraceRun(labelling, request.budget, *request.observer); });
}

Outcome runSteered(const Request& request)
{
    return run(request, [&](MemoryLabelling& labelling, Outcome& outcome) {
        SteeredRun steered = traceSteeredMemoryRun(labelling, request.picks, request.budget, *request.observer);
        outcome.choices = std::move(steered.choices);
        outcome.stepsBeforePick = std::move(steered.stepsBeforePick);
    });
}

std::string languageName(const Request& request, const std::string& state)
{
    return request.subject.name + "_memories_" + state;
}

Outcome decideEmptiness(const Request& request)
{
    const MemoryBlock& block = memoryBlockOf(*request.subject.object);
    MemoryFinding finding = findMemoryTree(block.machine(), block.visibility(), request.budget, request.observer);
    std::vector<Byproduct> languages;
    for (auto& [state, language] : finding.languages) {
        const std::string& name = block.machine().states()[state];
        languages.push_back({languageName(request, name), say("The memories of %1", Name{name}),
                             std::make_shared<FiniteBlock>(std::move(language))});
    }
    Outcome outcome = outcomeOfFinding(std::move(finding));
    outcome.byproducts = std::move(languages);
    return outcome;
}

Outcome makeMemoryLanguage(const Request& request)
{
    const MemoryAutomaton& machine = memoryBlockOf(*request.subject.object).machine();
    if (request.names.size() != 1)
        return refusal(say("it needs one state"));
    const StateId state = machine.states().find(request.names[0]);
    if (!state)
        return refusal(say("%1 has no state %2", request.subject.name, Name{request.names[0]}));
    const auto block = std::make_shared<FiniteBlock>(memoryLanguage(machine, state, request.budget, request.observer));
    Outcome outcome{.product = block, .productName = languageName(request, request.names[0])};
    outcome.summary << say("The memories of %1 are the trees of an automaton with %2 and %3.", Name{request.names[0]},
                           counted::states(block->automaton.states().size()),
                           counted::rules(block->automaton.ruleCount()));
    if (request.observer) {
        Step step{outcome.summary};
        for (const StateId made : block->automaton.states().ids())
            step.produced.push_back({{}, made, Side::Product});
        for (const RuleId made : block->automaton.ruleIds())
            step.madeRules.push_back(made);
        request.observer->conclude(std::move(step));
    }
    return outcome;
}

/// An answer of one step, which lights up the rules that make it no.
Outcome announce(const Request& request, std::string_view question, Sentence summary, std::vector<RuleId> culprits)
{
    Outcome outcome{culprits.empty() ? Verdict::Yes : Verdict::No, std::move(summary)};
    std::erase(culprits, RuleId());
    if (request.observer) {
        request.observer->begin(Sentence(question), {});
        request.observer->conclude({outcome.summary, std::move(culprits)});
    }
    return outcome;
}

Outcome decideVisibility(const Request& request)
{
    const std::string_view question = i18n("Does the symbol alone say what a rule does to the memory?");
    const MemoryBlock& block = memoryBlockOf(*request.subject.object);
    if (block.visibility().isVisibly())
        return announce(request, question,
                        say("Each symbol has one category: the automaton is %1.",
                            memoryClassTitle(block.visibility().automatonClass)),
                        {});
    const VisibilityFault& fault = block.visibility().faults[0];
    return announce(request, question, say("Not visibly: %1.", visibilityFaultPhrase(block.machine(), fault)),
                    {fault.rule, fault.rival});
}

Outcome decideDeterminism(const Request& request)
{
    const std::string_view question = i18n("Can two rules apply to the same states and memories?");
    const MemoryAutomaton& machine = memoryBlockOf(*request.subject.object).machine();
    const auto rivals = findRivalRules(machine);
    if (!rivals)
        return announce(request, question, say("Deterministic: no two rules have the same left side."), {});
    return announce(request, question,
                    say("Not deterministic: %1 and %2 compete.", memoryRulePhrase(machine, rivals->first),
                        memoryRulePhrase(machine, rivals->second)),
                    {rivals->first, rivals->second});
}

} // namespace

Outcome outcomeOfFinding(MemoryFinding finding)
{
    using Answer = MemoryFinding::Answer;
    Outcome outcome{finding.answer == Answer::None   ? Verdict::Yes
                    : finding.answer == Answer::Some ? Verdict::No
                                                     : Verdict::Unknown,
                    std::move(finding.summary)};
    if (finding.witness)
        outcome.trees.push_back(std::move(*finding.witness));
    return outcome;
}

std::vector<Operation> memoryQuestions()
{
    using Input = Operation::Input;
    static constexpr std::array<Operation::Parameter, 1> state{{{translatable("State"), "q0"}}};
    Operation emptiness = likeFinite("emptiness", decideEmptiness);
    emptiness.description = translatable("Is the language empty? If not, find an accepted tree");
    return {likeFinite("run", runUnsteered<traceAllMemoryRuns>),
            likeFinite("accepting-run", runUnsteered<traceAcceptingMemoryRun>),
            likeFinite("steered-run", runSteered),
            emptiness,
            {"visibility", "visibly", translatable("Visibility"),
             translatable("Does each symbol have one category? If not, find the rule"), "", Input::Subject,
             decideVisibility},
            {"determinism", "deterministic", translatable("Determinism"),
             translatable("Do two rules never compete? If they do, find them"), "", Input::Subject, decideDeterminism},
            {"memory-language", "memories", translatable("Memories of a state"),
             translatable("Make a finite tree automaton for the memories that a state can have"), "",
             Input::SubjectAndTexts, makeMemoryLanguage, Operation::Category::Construction, state}};
}

} // namespace espalier
