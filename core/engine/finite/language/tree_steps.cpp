#include "engine/finite/language/tree_steps.h"

#include "engine/finite/accepting_run.h"

#include <algorithm>

namespace espalier {

Step stepShowing(const RuleIndex& index, const Tree& tree, Budget& budget)
{
    Step step;
    if (unfoldedSize(tree) > largestShownTree)
        return step;
    step.tree = std::make_shared<const Tree>(unfold(tree));
    const Labelling labelling(index, *step.tree, budget);
    for (const Move& move : acceptingRun(labelling, budget)) {
        step.produced.push_back({move.node, move.parent});
        if (move.id)
            step.rules.push_back(move.id);
    }
    std::ranges::sort(step.rules);
    step.rules.erase(std::unique(step.rules.begin(), step.rules.end()), step.rules.end());
    if (!labelling.acceptingState()) {
        for (const NodeId node : step.tree->nodes())
            appendFacts(step.produced, node, labelling.statesAt(node));
        step.failed.push_back({step.tree->root(), {}});
    }
    return step;
}

} // namespace espalier
