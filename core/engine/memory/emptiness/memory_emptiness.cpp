#include "engine/memory/emptiness/memory_emptiness.h"

#include "engine/finite/constructions/trimming.h"
#include "engine/finite/emptiness.h"
#include "engine/memory/emptiness/memory_witness.h"
#include "engine/memory/emptiness/saturation_report.h"

namespace espalier {
namespace {

using Answer = MemoryFinding::Answer;

constexpr const char* introduction =
    translatable("Clauses say which memories each state can have. They start from the leaves.");

IdVector<StateId, bool> allStates(const MemoryAutomaton& automaton)
{
    IdVector<StateId, bool> states(automaton.states().size(), true);
    return states;
}

MemoryFinding findingOf(MemorySaturation& saturation, Budget& budget)
{
    const StateId state = saturation.finalState();
    if (!state)
        return {Answer::None, {}, say("Empty: no clause gives a final state a memory.")};
    MemoryFinding finding{Answer::Some, memoryWitness(saturation, state, budget)};
    finding.summary << say(
        finding.witness
            ? "Not empty: the final state %1 has a memory."
            : "Not empty: the final state %1 has a memory, but the tree that leads to it is too large to write down.",
        Name{saturation.automaton().states()[state]});
    return finding;
}

MemoryFinding saturate(const MemoryAutomaton& automaton, Budget& budget)
{
    MemorySaturation saturation(automaton, usefulStates(automaton.control(), budget), budget);
    while (!saturation.finalState() && saturation.advance()) {
    }
    return findingOf(saturation, budget);
}

/// Shows all states, and goes on past the answer to get their languages, unless that takes too long.
MemoryFinding saturateWatched(const MemoryAutomaton& automaton, Budget& budget, Observer& observer)
{
    constexpr std::uint64_t mostWork = 5'000'000;
    constexpr std::size_t mostLanguages = 50;
    constexpr std::size_t mostClauses = 20'000;
    MemorySaturation saturation(automaton, allStates(automaton), budget);
    bool isFinished = false;
    while (!isFinished && saturation.work() < mostWork)
        isFinished = !saturation.advance();
    reportSaturation(saturation, say(introduction), budget, observer);

    const bool isSettled = isFinished || saturation.finalState();
    MemoryFinding finding = isSettled ? findingOf(saturation, budget) : saturate(automaton, budget);
    for (const StateId state : automaton.states().ids()) {
        if (isFinished && saturation.clauses().size() <= mostClauses && finding.languages.size() < mostLanguages &&
            saturation.isInhabited(MemoryConditions::of(state)))
            finding.languages.emplace_back(state, memoryLanguageOf(saturation, state, budget));
    }
    Step conclusion{finding.summary};
    if (!isFinished)
        conclusion.caption << " " << say("The remaining clauses are too many to show.");
    if (saturation.finalState())
        conclusion.used.push_back({{}, saturation.finalState()});
    observer.conclude(std::move(conclusion));
    return finding;
}

/// The same states and rules without their tests, if each rule then has a move.
std::optional<MemoryAutomaton> withoutTests(const MemoryAutomaton& automaton, Budget& budget)
{
    MemoryAutomaton relaxed;
    for (const StateId state : automaton.states().ids()) {
        relaxed.addState(automaton.states()[state]);
        if (automaton.isFinal(state))
            relaxed.markFinal(state);
    }
    for (const RuleId id : automaton.ruleIds()) {
        budget.spend();
        MemoryLabel label = automaton.entryOf(id).label;
        label.test.reset();
        const MemoryLabelId added = relaxed.addLabel(label, automaton.entryOf(id).variableNames);
        if (!relaxed.entry(added).move)
            return std::nullopt;
        relaxed.addRule({added, automaton.rule(id).children, automaton.rule(id).parent});
    }
    return relaxed;
}

MemoryFinding announceEmpty(std::string_view reason, Observer* observer)
{
    if (observer) {
        observer->begin(say("Does the automaton accept any tree?"), {});
        observer->conclude({Sentence(reason)});
    }
    return {Answer::None, {}, Sentence(reason)};
}

} // namespace

MemoryFinding findMemoryTree(const MemoryAutomaton& automaton, const Visibility& visibility, Budget& budget,
                             Observer* observer)
{
    if (visibility.hasDecidableEmptiness)
        return observer ? saturateWatched(automaton, budget, *observer) : saturate(automaton, budget);
    if (!findInhabitedStates(automaton.control(), budget).rootState)
        return announceEmpty(i18n("Empty: the rules lead to no final state, whatever the memory."), observer);
    if (const auto relaxed = withoutTests(automaton, budget)) {
        MemorySaturation saturation(*relaxed, usefulStates(relaxed->control(), budget), budget);
        while (!saturation.finalState() && saturation.advance()) {
        }
        if (!saturation.finalState())
            return announceEmpty(i18n("Empty: no final state gets a memory, even if every test passes."), observer);
    }
    return searchMemoryTree(automaton, budget, observer);
}

FiniteAutomaton memoryLanguage(const MemoryAutomaton& automaton, StateId state, Budget& budget, Observer* observer)
{
    MemorySaturation saturation(automaton, allStates(automaton), budget);
    while (saturation.advance()) {
    }
    if (observer)
        reportSaturation(saturation, say(introduction), budget, *observer);
    return memoryLanguageOf(saturation, state, budget);
}

} // namespace espalier
