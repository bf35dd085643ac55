#include "engine/finite/all_states_run.h"

#include "engine/finite/phrases.h"
#include "engine/finite/rejection.h"
#include "engine/finite/run_steps.h"
#include "engine/finite/tuples.h"

#include <algorithm>

namespace espalier {
namespace {

class AllStatesTracer {
public:
    AllStatesTracer(const Labelling& labelling, Budget& budget, Observer& observer)
        : labelling_(labelling), automaton_(labelling.automaton()), tree_(labelling.tree()), ancestry_(tree_),
          budget_(budget), observer_(observer)
    {
    }

    void trace()
    {
        if (automaton_.isTopDown()) {
            observer_.begin(say("The run starts at the root and works down to the leaves."), {});
            traceDownwards();
        } else {
            observer_.begin(say("The run starts at the leaves and works up to the root."), {});
            traceUpwards();
        }
        observer_.conclude(verdictStep(labelling_, ancestry_, budget_));
    }

private:
    void traceUpwards()
    {
        for (const NodeId node : tree_.nodes()) {
            if (labelling_.statesAt(node).empty() || !observer_.wantsSteps())
                return;
            report(upwardStep(node));
        }
    }

    Step upwardStep(NodeId node) const
    {
        const Labelling::Firing firing = labelling_.firingAt(node);
        Step step;
        step.rules = firing.rules;
        std::vector<StateId> states = labelling_.parentsOf(firing);
        labelling_.index().close(states, RuleIndex::Towards::Parents, &step.rules);
        appendFacts(step.produced, node, states);
        for (const RuleId rule : firing.rules)
            useChildren(step, node, automaton_.rule(rule).children);

        if (firing.otherwise) {
            const SymbolId symbol = labelling_.symbolAt(node);
            const auto tuple = firstUncoveredTuple(labelling_.index(), symbol, labelling_.statesBelow(node));
            useChildren(step, node, tuple);
            step.caption << movePhrase(automaton_, {node, {}, symbol, tuple, automaton_.otherwise()})
                         << (step.rules.empty() ? "" : ", ");
        }
        describeFiring(step, node, step.rules.size() + (firing.otherwise ? 1 : 0));
        if (states.size() > 1)
            step.caption = say("%1, giving %2", step.caption, setPhrase(automaton_, states));
        step.caption << ".";
        std::ranges::sort(step.used);
        step.used.erase(std::unique(step.used.begin(), step.used.end()), step.used.end());
        return step;
    }

    void useChildren(Step& step, NodeId node, std::span<const StateId> states) const
    {
        for (std::size_t number = 0; number < states.size(); ++number)
            step.used.push_back({tree_.children(node)[number], states[number]});
    }

    void describeFiring(Step& step, NodeId node, std::size_t ruleCount) const
    {
        step.caption << say(plural(ruleCount, "%1 fires at %2", "%1 fire at %2"), rulesPhrase(automaton_, step.rules),
                            ancestry_.describe(node));
    }

    void traceDownwards()
    {
        IdVector<NodeId, std::vector<StateId>> sent(tree_.nodeCount());
        sent[tree_.root()] = automaton_.rootStates();
        if (sent[tree_.root()].empty())
            return;
        report(startStep(labelling_, sent[tree_.root()]));
        for (const NodeId node : visitingOrder(tree_, Direction::TopDown)) {
            if (!observer_.wantsSteps())
                return;
            followSilentRules(node, sent[node]);
            Descent descent = descend(labelling_, node, sent[node]);
            if (descent.rules.empty())
                return;
            Step step;
            step.rules = descent.rules;
            describeFiring(step, node, step.rules.size());
            step.caption << ".";
            for (const RuleId rule : step.rules)
                step.used.push_back({node, automaton_.rule(rule).parent});
            for (std::size_t number = 0; number < descent.children.size(); ++number) {
                const NodeId child = tree_.children(node)[number];
                sent[child] = std::move(descent.children[number]);
                appendFacts(step.produced, child, sent[child]);
            }
            report(std::move(step));
        }
        for (const NodeId node : tree_.nodes())
            strikeOut(node, sent[node]);
    }

    void followSilentRules(NodeId node, std::vector<StateId>& states)
    {
        Step step;
        labelling_.index().close(states, RuleIndex::Towards::Children, &step.rules);
        if (step.rules.empty())
            return;
        for (const RuleId rule : step.rules) {
            step.used.push_back({node, automaton_.rule(rule).parent});
            step.produced.push_back({node, automaton_.rule(rule).children[0]});
        }
        describeFiring(step, node, step.rules.size());
        step.caption << ".";
        report(std::move(step));
    }

    void strikeOut(NodeId node, std::vector<StateId>& states)
    {
        std::erase_if(states, [&](StateId state) { return contains(labelling_.statesAt(node), state); });
        if (states.empty() || !observer_.wantsSteps())
            return;
        Step step;
        appendFacts(step.failed, node, states);
        step.caption << say(plural(states.size(), "%1 fails at %2", "%1 fail at %2"), setPhrase(automaton_, states),
                            ancestry_.describe(node));
        if (tree_.children(node).empty())
            step.caption = say("%1: no rule reads %2 from there.", step.caption, Name{tree_.name(node)});
        else
            step.caption = say("%1: no rule from there succeeds at every child.", step.caption);
        report(std::move(step));
    }

    void report(Step step)
    {
        budget_.spend(1 + step.rules.size());
        observer_.step(std::move(step));
    }

    const Labelling& labelling_;
    const FiniteAutomaton& automaton_;
    const Tree& tree_;
    Ancestry ancestry_;
    Budget& budget_;
    Observer& observer_;
};

} // namespace

void traceAllStatesRun(const Labelling& labelling, Budget& budget, Observer& observer)
{
    AllStatesTracer(labelling, budget, observer).trace();
}

} // namespace espalier
