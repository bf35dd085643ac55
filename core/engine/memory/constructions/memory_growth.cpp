#include "engine/base/buckets.h"
#include "engine/memory/constructions/memory_constructions.h"
#include "engine/memory/memory_rule_index.h"

#include <algorithm>
#include <set>

namespace espalier {
namespace {

/// The rules of one operand with the symbols of the made rules, between the states that theirs stand for.
std::vector<RuleId> rulesBehind(const MemoryConstruction& made, std::span<const RuleId> madeRules,
                                const MemoryRuleIndex& operand, std::vector<StateId> Sources::*side, Budget& budget)
{
    constexpr std::size_t mostExamined = 200;
    std::set<RuleId> found;
    for (const RuleId id : madeRules.first(std::min(madeRules.size(), mostExamined))) {
        const MemoryRule rule = made.automaton.rule(id);
        const Symbol& symbol = made.automaton.entry(rule.label).label.symbol;
        std::vector<StateSet> children;
        for (const StateId child : rule.children)
            children.emplace_back(made.sources[child].*side);
        for (const RuleId source :
             operand.matching(operand.automaton().alphabet().find(symbol.name, symbol.arity), children, budget)) {
            if (contains(made.sources[rule.parent].*side, operand.automaton().rule(source).parent))
                found.insert(source);
        }
    }
    return {found.begin(), found.end()};
}

} // namespace

void reportMemoryGrowth(const MemoryConstruction& made, const MemoryOperand& subject, const MemoryOperand* other,
                        std::string_view introduction, const std::function<void(Step&, StateId, RuleId)>& explain,
                        Budget& budget, Observer& observer)
{
    const MemoryAutomaton& automaton = made.automaton;
    const Buckets<StateId, RuleId> rulesOf(automaton.states().size(), [&](const auto& put) {
        for (const RuleId id : automaton.ruleIds()) {
            const MemoryRule rule = automaton.rule(id);
            put(rule.children.empty() ? rule.parent : std::max(rule.parent, std::ranges::max(rule.children)), id);
        }
    });
    const MemoryRuleIndex subjectIndex(subject.automaton);
    std::optional<MemoryRuleIndex> otherIndex;
    if (other)
        otherIndex.emplace(other->automaton);

    observer.begin(Sentence(introduction), growthChart());
    std::size_t ruleCount = 0;
    for (const StateId state : automaton.states().ids()) {
        if (!observer.wantsSteps())
            break;
        Step step;
        step.madeRules.assign(rulesOf[state].begin(), rulesOf[state].end());
        step.rules = rulesBehind(made, step.madeRules, subjectIndex, &Sources::subject, budget);
        if (otherIndex)
            step.otherRules = rulesBehind(made, step.madeRules, *otherIndex, &Sources::other, budget);
        appendStates(step.used, made.sources[state].subject, Side::Subject);
        appendStates(step.used, made.sources[state].other, Side::Other);
        step.produced.push_back({{}, state, Side::Product});
        ruleCount += step.madeRules.size();
        step.counters = {state.index() + 1.0, static_cast<double>(ruleCount)};
        const auto reason = std::ranges::find_if(
            step.madeRules, [&](RuleId rule) { return std::ranges::count(automaton.rule(rule).children, state) == 0; });
        explain(step, state, reason == step.madeRules.end() ? RuleId() : *reason);
        observer.step(std::move(step));
    }
    observer.conclude({say("The result has %1.", sizePhrase(automaton))});
}

Sentence sizePhrase(const MemoryAutomaton& automaton)
{
    return sizePhrase(automaton.control());
}

} // namespace espalier
