#include "engine/finite/subsets/simulation.h"

#include "engine/finite/phrases.h"

#include <map>

namespace espalier {

Simulation::Simulation(const FiniteAutomaton& original, const FiniteAutomaton& automaton, Budget& budget,
                       Observer* observer)
    : original_(original), automaton_(automaton), budget_(budget), machine_(automaton, budget),
      leftSides_(machine_.leftSides()), simulators_(automaton.states().size()), isWaiting_(leftSides_.size(), false)
{
    for (const LeftSideId id : leftSides_.ids()) {
        if (leftSides_[id].children.empty())
            waiting_.push_back(id);
    }
    while (!waiting_.empty()) {
        shrunk_.clear();
        for (const LeftSideId id : std::exchange(waiting_, {}))
            apply(id);
        if (isWatching(observer) && !shrunk_.empty())
            observer->step(sweepStep());
    }
}

void Simulation::apply(LeftSideId id)
{
    budget_.spend();
    isWaiting_[id] = false;
    children_.clear();
    for (const StateId child : leftSides_[id].children) {
        if (!children_.emplace_back(simulators_[child]))
            return;
    }
    const SubsetId matching = machine_.successor(leftSides_[id].symbol, children_);
    for (const StateId parent : leftSides_.parents(id)) {
        const SubsetId before = simulators_[parent];
        simulators_[parent] = before ? machine_.sets().intersection(before, matching) : matching;
        if (simulators_[parent] == before)
            continue;
        shrunk_.emplace_back(parent, id);
        for (const LeftSides::Use use : leftSides_.uses(parent)) {
            if (!isWaiting_[use.leftSide])
                waiting_.push_back(use.leftSide);
            isWaiting_[use.leftSide] = true;
        }
    }
}

Step Simulation::sweepStep() const
{
    Step step;
    const auto [example, reason] = shrunk_.back();
    step.caption << say("Only %1 can simulate %2, in view of %3",
                        setPhrase(automaton_, machine_.sets().states(simulators_[example])),
                        statePhrase(automaton_, example),
                        rulePhrase(automaton_, {leftSides_[reason].symbol, leftSides_[reason].children, example}));
    step.caption = shrunk_.size() > 1
                       ? say("%1; this sweep rules out candidates %2 times.", step.caption, shrunk_.size())
                       : say("%1.", step.caption);
    for (const auto& [state, id] : shrunk_) {
        step.used.push_back({{}, state});
        if (const RuleId rule = original_.findRule({leftSides_[id].symbol, leftSides_[id].children, state}))
            step.rules.push_back(rule);
    }
    std::map<SubsetId, Group> classes;
    double pairCount = 0;
    for (const StateId state : automaton_.states().ids()) {
        const SubsetId set = simulators_[state];
        pairCount += static_cast<double>(set ? machine_.sets().stateCount(set) : simulators_.size());
        classes.try_emplace(set, Group{"[" + automaton_.states()[state] + "]", {}})
            .first->second.members.push_back({{}, state});
    }
    for (auto& [set, group] : classes)
        step.groups.push_back(std::move(group));
    step.counters = {pairCount};
    return step;
}

} // namespace espalier
