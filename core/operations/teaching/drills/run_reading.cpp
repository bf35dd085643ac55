#include "operations/teaching/drills/run_reading.h"

#include "engine/trace/overlay.h"
#include "formats/graph/graph_block.h"

#include <algorithm>

namespace espalier::teaching {

bool worksUpwards(const Block& block)
{
    const auto* graph = dynamic_cast<const GraphBlock*>(&block);
    return graph && graph->hasRankedRules() && !graph->automaton.isTopDown();
}

bool appliesRules(const Step& step)
{
    const bool isTrial = !step.failed.empty() || (step.overlay && step.overlay->comparison);
    return !step.rules.empty() && (!isTrial || !step.produced.empty());
}

bool isSingleRun(const Trace& trace)
{
    return std::ranges::all_of(trace.steps(), [](const Step& step) {
        return !appliesRules(step) || std::ranges::count(step.rules, step.rules.front()) == std::ssize(step.rules);
    });
}

NodeId nodeOf(const Step& step, const Block& block)
{
    const bool isAbove = worksUpwards(block) && !step.produced.empty();
    const std::vector<Fact>& facts = isAbove ? step.produced : step.used.empty() ? step.retracted : step.used;
    return step.tree || facts.empty() ? NodeId() : facts.front().node;
}

std::size_t guidedChoice(const Trace& steered, NodeId node, std::span<const Choice> choices, const Trace& guide,
                         const Block& block)
{
    const auto isThere = [&](const Step& step) { return appliesRules(step) && (!node || nodeOf(step, block) == node); };
    const bool hasStarted =
        std::ranges::any_of(steered.steps(), [](const Step& step) { return !step.produced.empty(); });
    auto taken = std::ranges::count_if(steered.steps(), isThere);
    const auto next = std::ranges::find_if(guide.steps(), [&](const Step& step) {
        return hasStarted || choices.front().rule ? isThere(step) && taken-- == 0 : !step.produced.empty();
    });
    const auto agrees = [&](const Choice& choice) {
        if (next == guide.steps().end())
            return !choice.rule;
        if (choice.rule)
            return std::ranges::count(next->rules, choice.rule) > 0;
        return next->rules.empty() && choice.state == next->produced.front().state;
    };
    const auto found = std::ranges::find_if(choices, agrees);
    return found == choices.end() ? 0 : static_cast<std::size_t>(found - choices.begin());
}

} // namespace espalier::teaching
