#include "engine/finite/constructions/construction.h"

#include "engine/base/buckets.h"
#include "engine/finite/rule_index.h"
#include "engine/trace/counts.h"

#include <algorithm>
#include <optional>

namespace espalier {
namespace {

/// Finds the rules of one operand that a made rule comes from.
class SourceRules {
public:
    SourceRules(const Construction& made, const FiniteAutomaton& operand, std::vector<StateId> Sources::*side)
        : made_(made), index_(operand), side_(side),
          symbols_(made.automaton.alphabet().translationTo(operand.alphabet()))
    {
    }

    std::vector<RuleId> behind(std::span<const RuleId> madeRules, Budget& budget) const
    {
        constexpr std::size_t mostExamined = 200;
        std::vector<RuleId> found;
        for (const RuleId rule : madeRules.first(std::min(madeRules.size(), mostExamined)))
            collect(made_.automaton.rule(rule), found);
        budget.spend(found.size());
        std::ranges::sort(found);
        found.erase(std::unique(found.begin(), found.end()), found.end());
        return found;
    }

private:
    void collect(const Rule& rule, std::vector<RuleId>& found) const
    {
        const StateSet parents = made_.sources[rule.parent].*side_;
        const auto keep = [&](std::span<const RuleId> rules) {
            std::ranges::copy_if(rules, std::back_inserter(found),
                                 [&](RuleId id) { return contains(parents, index_.automaton().rule(id).parent); });
        };
        std::vector<StateSet> children;
        for (const StateId child : rule.children)
            children.emplace_back(made_.sources[child].*side_);
        for (const StateId state : rule.isSilent() ? children.front() : parents)
            keep(index_.silentRules(state, RuleIndex::Towards::Parents));
        if (rule.isSilent())
            return;
        for (const RuleGroup group : index_.matching(symbols_[rule.symbol], children))
            keep(group);
    }

    const Construction& made_;
    RuleIndex index_;
    std::vector<StateId> Sources::*side_;
    IdVector<SymbolId, SymbolId> symbols_;
};

StateId latestState(const Rule& rule)
{
    return rule.children.empty() ? rule.parent : std::max(rule.parent, std::ranges::max(rule.children));
}

RuleId firstReason(const FiniteAutomaton& automaton, std::span<const RuleId> rules, StateId state)
{
    const auto found = std::ranges::find_if(rules, [&](RuleId id) {
        const Rule rule = automaton.rule(id);
        return rule.parent != state || std::ranges::count(rule.children, state) == 0;
    });
    const auto fromBelow = std::find_if(found, rules.end(), [&](RuleId id) {
        return automaton.rule(id).parent == state && std::ranges::count(automaton.rule(id).children, state) == 0;
    });
    return fromBelow != rules.end() ? *fromBelow : found != rules.end() ? *found : RuleId();
}

} // namespace

FiniteAutomaton overAlphabetOf(Direction direction, const FiniteAutomaton& subject, const FiniteAutomaton* other)
{
    FiniteAutomaton result(direction);
    for (const FiniteAutomaton* operand : {&subject, other}) {
        for (const SymbolId symbol : IdRange<SymbolId>(operand ? operand->alphabet().size() : 0))
            result.addSymbol(operand->alphabet()[symbol].name, operand->alphabet()[symbol].arity);
    }
    return result;
}

StateId addFreshState(FiniteAutomaton& automaton, std::string name)
{
    const StateId fresh(automaton.states().size());
    while (automaton.addState(name) != fresh)
        name += '\'';
    return fresh;
}

std::string subsetName(const FiniteAutomaton& automaton, std::span<const StateId> states, std::size_t number)
{
    constexpr std::size_t longestName = 40;
    if (states.empty())
        return "∅";
    std::string name = "{";
    for (const StateId state : states) {
        name.append(automaton.states()[state]) += ',';
        if (name.size() > longestName)
            return "S" + std::to_string(number);
    }
    name.back() = '}';
    return name;
}

IdVector<StateId, Sources> sameStates(const FiniteAutomaton& automaton)
{
    IdVector<StateId, Sources> sources;
    for (const StateId state : automaton.states().ids())
        sources.push_back({{state}, {}});
    return sources;
}

Chart growthChart()
{
    return {i18n("step"), i18n("made so far"), {i18n("states"), i18n("rules")}, 1};
}

void reportGrowth(const Construction& made, Operands operands, const StateCaption& caption, Budget& budget,
                  Observer& observer, Plotted plotted)
{
    const FiniteAutomaton& automaton = made.automaton;
    const Buckets<StateId, RuleId> rulesOf(automaton.states().size(), [&](const auto& put) {
        for (const RuleId rule : automaton.ruleIds())
            put(latestState(automaton.rule(rule)), rule);
    });
    const SourceRules subjectRules(made, *operands.subject, &Sources::subject);
    std::optional<SourceRules> otherRules;
    if (operands.other)
        otherRules.emplace(made, *operands.other, &Sources::other);

    std::size_t ruleCount = 0;
    for (const StateId state : automaton.states().ids()) {
        if (!observer.wantsSteps())
            return;
        Step step;
        step.caption = caption(state, firstReason(automaton, rulesOf[state], state));
        step.madeRules.assign(rulesOf[state].begin(), rulesOf[state].end());
        step.rules = subjectRules.behind(step.madeRules, budget);
        if (otherRules)
            step.otherRules = otherRules->behind(step.madeRules, budget);
        appendStates(step.used, made.sources[state].subject, Side::Subject);
        appendStates(step.used, made.sources[state].other, Side::Other);
        step.produced.push_back({{}, state, Side::Product});
        ruleCount += step.madeRules.size();
        if (plotted == Plotted::Yes)
            step.counters = {state.index() + 1.0, static_cast<double>(ruleCount)};
        observer.step(std::move(step));
    }
}

Sentence sizePhrase(const FiniteAutomaton& automaton)
{
    return say("%1 and %2", counted::states(automaton.states().size()), counted::rules(automaton.ruleCount()));
}

void concludeWithSize(Observer& observer, std::string_view subject, const FiniteAutomaton& automaton)
{
    observer.conclude({say("%1 has %2.", subject, sizePhrase(automaton))});
}

void appendStates(std::vector<Fact>& facts, std::span<const StateId> states, Side side)
{
    for (const StateId state : states)
        facts.push_back({{}, state, side});
}

} // namespace espalier
