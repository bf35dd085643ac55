#include "engine/finite/labelling.h"
#include "engine/trees/position.h"
#include "formats/finite/finite_block.h"
#include "operations/teaching/drills/drill_automaton.h"
#include "operations/teaching/drills/drills.h"

#include <algorithm>

namespace espalier::teaching {
namespace {

class LabellingDrill final : public Drill {
public:
    LabellingDrill(const DrillMaterial& material, Budget& budget)
        : Drill(material), automaton_(material.block), tree_(*material.tree), ancestry_(tree_), index_(*automaton_),
          labelling_(index_, tree_, budget), isDone_(tree_.nodeCount(), false)
    {
    }

private:
    /// The nodes whose children are done.
    std::vector<NodeId> readyNodes() const
    {
        std::vector<NodeId> ready;
        for (const NodeId node : tree_.nodes()) {
            if (!isDone_[node] && std::ranges::all_of(tree_.children(node), [&](NodeId at) { return isDone_[at]; }))
                ready.push_back(node);
        }
        return ready;
    }

    NodeId nodeIn(const Answer& answer) const
    {
        const std::vector<NodeId> ready = readyNodes();
        return ready.at(std::min(pickIn(answer, 0).value_or(0), ready.size() - 1));
    }

    States statesOf(NodeId node) const { return {labelling_.statesAt(node).begin(), labelling_.statesAt(node).end()}; }

    Question ask(const Answer& picked) const override
    {
        Question::Field nodes{i18n("Node")};
        for (const NodeId node : readyNodes())
            nodes.options.push_back(say("%1 at %2", Name{tree_.name(node)}, ancestry_.describe(node)));
        nodes.startsPicked = true;
        const NodeId node = nodeIn(picked);
        return {say("Which states can %1 have? Pick none if no rule applies.", ancestry_.describe(node)),
                {std::move(nodes), {i18n("States"), automaton_.stateOptions(), true}},
                {{node, {}}}};
    }

    Feedback judge(const Answer& answer) override
    {
        const NodeId node = nodeIn(answer);
        std::vector<States> children;
        for (const NodeId child : tree_.children(node))
            children.push_back(statesOf(child));
        const SymbolId symbol = labelling_.symbolAt(node);
        if (auto fault = automaton_.faultIn(statesAt(answer[1]), symbol, children))
            return std::move(*fault);

        isDone_[node] = true;
        Feedback feedback = take(stepAt(node, automaton_.successor(symbol, children)));
        if (node == tree_.root() || labelling_.statesAt(node).empty())
            conclude(say("Is the tree accepted?"));
        return feedback;
    }

    /// The trace's own step, unless the trace stops before it gets to the node.
    Step stepAt(NodeId node, const DrillAutomaton::Successor& successor) const
    {
        if (const std::size_t index = material().trace.stepProducing({node, {}});
            index > 0 && !successor.states.empty())
            return traced()[index];
        Step step{.rules = successor.rules};
        for (const StateId state : successor.states)
            step.produced.push_back({node, state});
        if (successor.states.empty()) {
            step.caption << say("No rule applies at %1.", ancestry_.describe(node));
            step.failed.push_back({node, {}});
        } else {
            step.caption << say("The rules give %1 at %2.", automaton_.setPhrase(successor.states),
                                ancestry_.describe(node));
        }
        return step;
    }

    Answer solve(const Answer& picked) const override
    {
        const NodeId node = nodeIn(picked);
        const std::vector<NodeId> ready = readyNodes();
        return {{static_cast<std::size_t>(std::ranges::find(ready, node) - ready.begin())}, indicesOf(statesOf(node))};
    }

    DrillAutomaton automaton_;
    const Tree& tree_;
    Ancestry ancestry_;
    RuleIndex index_;
    Labelling labelling_;
    IdVector<NodeId, bool> isDone_;
};

} // namespace

bool labelsAllNodes(const DrillMaterial& material)
{
    const auto* finite = dynamic_cast<const FiniteBlock*>(&material.block);
    return finite && !finite->automaton.isTopDown() && material.operation == "run" && material.tree &&
           std::ranges::none_of(material.trace.steps(), [](const Step& step) { return step.tree != nullptr; });
}

std::unique_ptr<Drill> makeLabellingDrill(const DrillMaterial& material, Budget& budget)
{
    requireFewOptions(material.tree->nodeCount(), translatable("nodes"));
    return std::make_unique<LabellingDrill>(material, budget);
}

} // namespace espalier::teaching
