#include "engine/finite/constructions/reduction.h"

#include "engine/finite/explicit_rules.h"
#include "engine/finite/phrases.h"
#include "engine/finite/subsets/simulation.h"

#include <algorithm>
#include <map>
#include <utility>

namespace espalier {
namespace {

/// Drops each item that `isBelow` another, but one of any that are below each other. So that this is not
/// quadratic, items are kept unseen once many are maximal.
template <class Item, class IsBelow> void keepMaximal(std::vector<Item>& items, Budget& budget, const IsBelow& isBelow)
{
    constexpr std::size_t mostCompared = 1000;
    std::vector<Item> maximal;
    for (const Item& item : items) {
        if (maximal.size() < mostCompared) {
            budget.spend(1 + maximal.size());
            if (std::ranges::any_of(maximal, [&](const Item& other) { return isBelow(item, other); }))
                continue;
            std::erase_if(maximal, [&](const Item& other) { return isBelow(other, item); });
        }
        maximal.push_back(item);
    }
    items = std::move(maximal);
}

/// States that simulate each other accept the same trees, so the rules of one of them are enough.
Construction quotient(const FiniteAutomaton& automaton, const Simulation& simulation, Budget& budget)
{
    std::map<SubsetId, std::vector<StateId>> classes;
    for (const StateId state : automaton.states().ids())
        classes[simulation.classOf(state)].push_back(state);
    Construction made{overAlphabetOf(automaton.direction(), automaton), {}};
    IdVector<StateId, StateId> image(automaton.states().size());
    const auto imageOf = [&](StateId state) {
        if (!image[state]) {
            const std::vector<StateId>& merged = classes[simulation.classOf(state)];
            const StateId added = made.automaton.addState(automaton.states()[merged.front()]);
            for (const StateId member : merged)
                image[member] = added;
            made.sources.push_back({merged, {}});
        }
        return image[state];
    };
    const auto isBarren = [&](StateId state) { return !simulation.classOf(state); };
    const auto isBelow = [&](StateId low, StateId high) { return simulation.isSimulatedBy(low, high); };

    std::vector<StateId> roots = automaton.rootStates();
    std::erase_if(roots, isBarren);
    keepMaximal(roots, budget, isBelow);
    for (const StateId root : roots)
        made.automaton.markRootState(imageOf(root));
    const Buckets<StateId, RuleId> rulesOf = rulesByParent(automaton);
    std::vector<Rule> rules;
    std::vector<StateId> children;
    for (std::size_t next = 0; next < made.sources.size(); ++next) {
        rules.clear();
        for (const RuleId id : rulesOf[made.sources[StateId(next)].subject.front()]) {
            if (std::ranges::none_of(automaton.rule(id).children, isBarren))
                rules.push_back(automaton.rule(id));
        }
        keepMaximal(rules, budget, [&](const Rule& low, const Rule& high) {
            return low.symbol == high.symbol && std::ranges::equal(low.children, high.children, isBelow);
        });
        for (const Rule& rule : rules) {
            children.clear();
            std::ranges::transform(rule.children, std::back_inserter(children), imageOf);
            made.automaton.addRule({rule.symbol, children, StateId(next)});
        }
    }
    return made;
}

Construction reduceWithSources(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
{
    const ExplicitRules plain(automaton, ExplicitRules::Silent::Remove, budget);
    return quotient(*plain, Simulation(automaton, *plain, budget, observer), budget);
}

} // namespace

Construction reduce(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
{
    if (observer)
        observer->begin(say("A state simulates another if it can match each of its rules, child by child."),
                        {i18n("sweep"), i18n("pairs of states"), {i18n("may simulate")}, 1});
    Construction made = reduceWithSources(automaton, budget, observer);
    if (!observer)
        return {std::move(made.automaton), {}};
    const auto caption = [&](StateId state, RuleId) {
        const std::vector<StateId>& merged = made.sources[state].subject;
        return merged.size() == 1 ? say("%1 stays a state of its own.", setPhrase(automaton, merged))
                                  : say("%1 simulate each other, and become %2.", setPhrase(automaton, merged),
                                        statePhrase(made.automaton, state));
    };
    reportGrowth(made, {&automaton}, caption, budget, *observer, Plotted::No);
    concludeWithSize(*observer, i18n("The reduced automaton"), made.automaton);
    return made;
}

ReducedOperand::ReducedOperand(const FiniteAutomaton& operand, Budget& budget) : operand_(&operand)
{
    if (operand.ruleCount() <= mostRulesUnreduced || operand.otherwise() ||
        LeftSides(operand).size() == operand.ruleCount())
        return;
    try {
        reduced_ = reduceWithSources(operand, budget, nullptr);
    } catch (const BudgetExceeded&) {
        budget.check(); // Throws again, unless it was a size limit.
    }
}

void ReducedOperand::traceBack(std::vector<StateId>& states) const
{
    if (!reduced_)
        return;
    for (const StateId state : std::exchange(states, {}))
        std::ranges::copy(reduced_->sources[state].subject, std::back_inserter(states));
    std::ranges::sort(states);
}

} // namespace espalier
