#include "engine/finite/constructions/reduction.h"

#include "engine/finite/explicit_rules.h"
#include "engine/finite/phrases.h"
#include "engine/finite/subsets/subset_machine.h"

#include <algorithm>
#include <map>

namespace espalier {
namespace {

/// For each state that accepts some tree, the states that simulate it; none for the others.
using Simulators = IdVector<StateId, SubsetId>;

class Simulation {
public:
    Simulation(const FiniteAutomaton& original, const FiniteAutomaton& automaton, Budget& budget)
        : original_(original), automaton_(automaton), budget_(budget), machine_(automaton, budget),
          leftSides_(machine_.leftSides()), simulators_(automaton.states().size()), isWaiting_(leftSides_.size(), false)
    {
        for (const LeftSideId id : leftSides_.ids()) {
            if (leftSides_[id].children.empty())
                waiting_.push_back(id);
        }
    }

    Simulators solve(Observer* observer)
    {
        while (!waiting_.empty()) {
            shrunk_.clear();
            for (const LeftSideId id : std::exchange(waiting_, {}))
                apply(id);
            if (isWatching(observer) && !shrunk_.empty())
                observer->step(sweepStep());
        }
        return std::move(simulators_);
    }

private:
    void apply(LeftSideId id)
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

    Step sweepStep() const
    {
        Step step;
        const auto [example, reason] = shrunk_.back();
        step.caption << "Only " << setPhrase(automaton_, machine_.sets().states(simulators_[example]))
                     << " can simulate " << statePhrase(automaton_, example) << ", in view of "
                     << rulePhrase(automaton_, {leftSides_[reason].symbol, leftSides_[reason].children, example});
        step.caption << (shrunk_.size() > 1
                             ? Sentence("; this sweep rules out candidates ") << shrunk_.size() << " times."
                             : Sentence("."));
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

    const FiniteAutomaton& original_;
    const FiniteAutomaton& automaton_;
    Budget& budget_;
    SubsetMachine machine_;
    const LeftSides& leftSides_;
    Simulators simulators_;
    std::vector<LeftSideId> waiting_;
    IdVector<LeftSideId, std::uint8_t> isWaiting_;
    std::vector<std::pair<StateId, LeftSideId>> shrunk_;
    std::vector<SubsetId> children_;
};

/// States simulate each other exactly when the same states simulate them. They then accept the same trees, so the
/// rules of one of them are enough.
Construction quotient(const FiniteAutomaton& automaton, const Simulators& simulators, Budget& budget)
{
    std::map<SubsetId, std::vector<StateId>> classes;
    for (const StateId state : automaton.states().ids())
        classes[simulators[state]].push_back(state);
    Construction made{overAlphabetOf(automaton.direction(), automaton), {}};
    IdVector<StateId, StateId> image(automaton.states().size());
    const auto imageOf = [&](StateId state) {
        if (!image[state]) {
            const std::vector<StateId>& merged = classes[simulators[state]];
            const StateId added = made.automaton.addState(automaton.states()[merged.front()]);
            for (const StateId member : merged)
                image[member] = added;
            made.sources.push_back({merged, {}});
        }
        return image[state];
    };
    const auto isInhabited = [&](StateId state) { return bool(simulators[state]); };
    for (const StateId root : automaton.rootStates()) {
        if (isInhabited(root))
            made.automaton.markRootState(imageOf(root));
    }
    const Buckets<StateId, RuleId> rules = rulesByParent(automaton);
    std::vector<StateId> children;
    for (std::size_t next = 0; next < made.sources.size(); ++next) {
        for (const RuleId id : rules[made.sources[StateId(next)].subject.front()]) {
            budget.spend();
            const Rule rule = automaton.rule(id);
            if (!std::ranges::all_of(rule.children, isInhabited))
                continue;
            children.clear();
            std::ranges::transform(rule.children, std::back_inserter(children), imageOf);
            made.automaton.addRule({rule.symbol, children, StateId(next)});
        }
    }
    return made;
}

} // namespace

Construction reduce(const FiniteAutomaton& automaton, Budget& budget, Observer* observer)
{
    const ExplicitRules plain(automaton, ExplicitRules::Silent::Remove, budget);
    if (observer)
        observer->begin(Sentence("A state simulates another if it can match each of its rules, child by child."),
                        {"sweep", "pairs of states", {"may simulate"}, 1});
    Construction made = quotient(*plain, Simulation(automaton, *plain, budget).solve(observer), budget);
    if (!observer)
        return {std::move(made.automaton), {}};
    const auto caption = [&](StateId state, RuleId) {
        const std::vector<StateId>& merged = made.sources[state].subject;
        return merged.size() == 1 ? setPhrase(automaton, merged) << " stays a state of its own."
                                  : setPhrase(automaton, merged) << " simulate each other, and become "
                                                                 << statePhrase(made.automaton, state) << ".";
    };
    reportGrowth(made, {&automaton}, caption, budget, *observer, Plotted::No);
    concludeWithSize(*observer, "The reduced automaton", made.automaton);
    return made;
}

} // namespace espalier
