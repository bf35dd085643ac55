#include "engine/memory/emptiness/memory_emptiness.h"
#include "engine/memory/memory_phrases.h"
#include "engine/memory/runs/memory_runs.h"
#include "formats/finite/finite_block.h"
#include "operations/finite_operand.h"
#include "operations/memory/memory_operations.h"
#include "operations/translations.h"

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
        languages.push_back({languageName(request, name), Sentence("The memories of ") << Name{name},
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
        return refusal(Sentence("it needs one state"));
    const StateId state = machine.states().find(request.names[0]);
    if (!state)
        return refusal(Sentence(request.subject.name) << " has no state " << Name{request.names[0]});
    const auto block = std::make_shared<FiniteBlock>(memoryLanguage(machine, state, request.budget, request.observer));
    Outcome outcome{.product = block, .productName = languageName(request, request.names[0])};
    outcome.summary << "The memories of " << Name{request.names[0]} << " are the trees of an automaton with "
                    << countPhrase(block->automaton.states().size(), "state") << " and "
                    << countPhrase(block->automaton.ruleCount(), "rule") << ".";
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
    constexpr std::string_view question = "Does the symbol alone say what a rule does to the memory?";
    const MemoryBlock& block = memoryBlockOf(*request.subject.object);
    if (block.visibility().isVisibly())
        return announce(request, question,
                        Sentence("Each symbol has one category: the automaton is ")
                            << memoryClassTitle(block.visibility().automatonClass) << ".",
                        {});
    const VisibilityFault& fault = block.visibility().faults[0];
    return announce(request, question,
                    Sentence("Not visibly: ") << visibilityFaultPhrase(block.machine(), fault) << ".",
                    {fault.rule, fault.rival});
}

Outcome decideDeterminism(const Request& request)
{
    constexpr std::string_view question = "Can two rules apply to the same states and memories?";
    const MemoryAutomaton& machine = memoryBlockOf(*request.subject.object).machine();
    const auto rivals = findRivalRules(machine);
    if (!rivals)
        return announce(request, question, Sentence("Deterministic: no two rules have the same left side."), {});
    return announce(request, question,
                    Sentence("Not deterministic: ") << memoryRulePhrase(machine, rivals->first) << " and "
                                                    << memoryRulePhrase(machine, rivals->second) << " compete.",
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
    static constexpr std::array<Operation::Parameter, 1> state{{{"State", "q0"}}};
    Operation emptiness = likeFinite("emptiness", decideEmptiness);
    emptiness.description = "Is the language empty? If not, find an accepted tree";
    return {likeFinite("run", runUnsteered<traceAllMemoryRuns>),
            likeFinite("accepting-run", runUnsteered<traceAcceptingMemoryRun>),
            likeFinite("steered-run", runSteered),
            emptiness,
            {"visibility", "visibly", "Visibility", "Does each symbol have one category? If not, find the rule", "",
             Input::Subject, decideVisibility},
            {"determinism", "deterministic", "Determinism", "Do two rules never compete? If they do, find them", "",
             Input::Subject, decideDeterminism},
            {"memory-language", "memories", "Memories of a state",
             "Make a finite tree automaton for the memories that a state can have", "", Input::SubjectAndTexts,
             makeMemoryLanguage, Operation::Category::Construction, state}};
}

} // namespace espalier
