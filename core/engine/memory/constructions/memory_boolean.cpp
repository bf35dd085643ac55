// The constructions that are products.

#include "engine/memory/constructions/memory_constructions.h"
#include "engine/memory/constructions/memory_product.h"
#include "engine/memory/constructions/memory_summaries.h"
#include "engine/memory/emptiness/memory_saturation.h"
#include "engine/memory/memory_phrases.h"

namespace espalier {
namespace {

/// The states that some tree reaches, or all if that takes too long to find out.
IdVector<StateId, bool> reachedStates(const MemoryAutomaton& automaton, Budget& budget)
{
    constexpr std::uint64_t mostWork = 10'000'000;
    IdVector<StateId, bool> isReached(automaton.states().size(), true);
    if (classifyMemory(automaton).automatonClass == MemoryClass::Plain)
        return isReached;
    MemorySaturation saturation(automaton, isReached, budget);
    do {
        if (saturation.inhabitedStateCount() == isReached.size() || saturation.work() > mostWork)
            return isReached;
    } while (saturation.advance());
    for (const StateId state : automaton.states().ids())
        isReached[state] = saturation.isInhabited(MemoryConditions::of(state));
    return isReached;
}

/// A finished product without the states that no tree reaches.
struct Trimmed {
    MemoryConstruction made;
    IdVector<StateId, std::pair<StateId, StateId>> halves;
};

Trimmed finish(MemoryProduct& product, Budget& budget)
{
    while (product.advance()) {
    }
    const MemoryAutomaton& whole = product.automaton();
    const IdVector<StateId, bool> isReached = reachedStates(whole, budget);
    // Long names would double the text of a product that is too large to read anyway.
    constexpr std::size_t mostRulesNamed = 20'000;
    const bool keepsNames = whole.ruleCount() <= mostRulesNamed;
    Trimmed result;
    MemoryAutomaton& kept = result.made.automaton;
    kept.addSymbols(whole.alphabet());
    IdVector<StateId, StateId> images(isReached.size());
    for (const StateId state : whole.states().ids()) {
        if (!isReached[state])
            continue;
        images[state] = kept.addState(keepsNames ? whole.states()[state] : "S" + std::to_string(kept.states().size()));
        result.halves.push_back(product.halvesOf(state));
        if (whole.isFinal(state))
            kept.markFinal(images[state]);
    }
    IdVector<MemoryLabelId, MemoryLabelId> labels(whole.control().alphabet().size());
    std::vector<StateId> children;
    for (const RuleId id : whole.ruleIds()) {
        budget.spend();
        const MemoryRule rule = whole.rule(id);
        children.clear();
        for (const StateId child : rule.children)
            children.push_back(images[child]);
        if (!images[rule.parent] || std::ranges::count(children, StateId()) > 0)
            continue;
        if (!labels[rule.label])
            labels[rule.label] = kept.addLabel(whole.entry(rule.label).label);
        kept.addRule({labels[rule.label], children, images[rule.parent]});
    }
    return result;
}

Sentence newStatePhrase(const MemoryAutomaton& automaton, StateId state, RuleId rule)
{
    if (!rule)
        return say("%1 is a new state", Name{automaton.states()[state]});
    return say("%1 reaches a new state", memoryRulePhrase(automaton, rule));
}

MemoryConstruction summarise(const MemoryOperand& subject, MemorySummaries::Purpose purpose,
                             std::string_view introduction, Budget& budget, Observer* observer)
{
    const MemorySignature signature = signatureOf(subject);
    const MemoryAutomaton universal = universalOver(signature, budget);
    MemorySummaries summaries(subject.automaton, signature, purpose, budget);
    MemoryProduct product(universal, summaries, signature, MemoryProduct::Naming::SecondOnly, budget);
    Trimmed result = finish(product, budget);
    MemoryConstruction& made = result.made;
    if (!observer)
        return std::move(made);
    for (const auto& halves : result.halves)
        made.sources.push_back({summaries.sourcesOf(halves.second), {}});
    const auto explain = [&](Step& step, StateId state, RuleId rule) {
        const Sentence meaning = summaries.describe(result.halves[state].second);
        step.caption = newStatePhrase(made.automaton, state, rule) << ": " << meaning << ".";
        step.findings.push_back(Sentence() << Name{made.automaton.states()[state]} << ": " << meaning);
    };
    reportMemoryGrowth(made, subject, nullptr, introduction, explain, budget, *observer);
    return std::move(made);
}

MemoryConstruction multiply(const MemoryOperand& subject, const MemoryOperand& other, MemoryFactor& factor,
                            const MemorySignature& signature, std::string_view introduction, Budget& budget,
                            Observer* observer)
{
    MemoryProduct product(subject.automaton, factor, signature, MemoryProduct::Naming::Pairs, budget);
    Trimmed result = finish(product, budget);
    MemoryConstruction& made = result.made;
    if (!observer)
        return std::move(made);
    for (const auto& [first, second] : result.halves)
        made.sources.push_back({{first}, factor.sourcesOf(second)});
    const auto explain = [&](Step& step, StateId state, RuleId rule) {
        step.caption = say(made.automaton.isFinal(state) ? "%1, which is final." : "%1.",
                           newStatePhrase(made.automaton, state, rule));
    };
    reportMemoryGrowth(made, subject, &other, introduction, explain, budget, *observer);
    return std::move(made);
}

} // namespace

MemoryConstruction determiniseMemory(const MemoryOperand& subject, Budget& budget, Observer* observer)
{
    return summarise(subject, MemorySummaries::Purpose::SameLanguage,
                     i18n("A new state has a flag (1 if the memory is not empty), the set of states that runs can be "
                          "in, and a relation from the ways in which the last push could go to those states."),
                     budget, observer);
}

MemoryConstruction complementMemory(const MemoryOperand& subject, Budget& budget, Observer* observer)
{
    return summarise(
        subject, MemorySummaries::Purpose::Complement,
        i18n("Determinise and complete the automaton, and make final the states whose set has no final state."), budget,
        observer);
}

MemoryConstruction intersectMemory(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                                   Observer* observer)
{
    const MemorySignature signature = signatureOf(subject, &other);
    PlainMemoryFactor factor(other.automaton, signature, budget);
    return multiply(subject, other, factor, signature,
                    i18n("Both automata push and pop at the same nodes, so they run together on pairs of states and "
                         "pairs of memory symbols."),
                    budget, observer);
}

MemoryConstruction subtractMemory(const MemoryOperand& subject, const MemoryOperand& other, Budget& budget,
                                  Observer* observer)
{
    const MemorySignature signature = signatureOf(subject, &other);
    MemorySummaries factor(other.automaton, signature, MemorySummaries::Purpose::Complement, budget);
    return multiply(subject, other, factor, signature,
                    i18n("The first automaton runs together with the complement of the second."), budget, observer);
}

} // namespace espalier
