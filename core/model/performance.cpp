#include "model/performance.h"

#include "formats/graph/graph_block.h"
#include "operations/kinds.h"

#include <algorithm>

namespace espalier {
namespace {

IdVector<StateId, std::string> stateNamesOf(const Block& block)
{
    IdVector<StateId, std::string> names;
    if (const auto* graph = dynamic_cast<const GraphBlock*>(&block)) {
        for (const StateId state : graph->automaton.states().ids())
            names.push_back(graph->automaton.states()[state]);
    } else if (const Kind* kind = kindOf(block); kind && kind->list) {
        names = kind->list(block).stateNames;
    }
    return names;
}

/// How many trees, or sizes of trees, an operation lists.
constexpr std::size_t listedCount = 20;

} // namespace

void Performance::carryOut(Budget& budget)
{
    const bool isWatchable = !tree || !tree->isShared();
    outcome = perform(*operation, {.subject = subject,
                                   .budget = budget,
                                   .observer = isWatchable ? &trace : nullptr,
                                   .tree = tree.get(),
                                   .other = other.object ? &other : nullptr,
                                   .names = names,
                                   .picks = picks,
                                   .count = listedCount,
                                   .seed = seed});
    if (outcome.verdict == Verdict::Unknown) {

        outcome.summary = say(outcome.isRefusal ? "Cannot do that: %1." : "Unknown: %1.", outcome.summary);
        const auto speaksOfProduct = [](const Step& step) { return !step.madeRules.empty(); };
        if (outcome.wasStopped || outcome.isRefusal || trace.steps().size() < 2 ||
            (!outcome.product && std::ranges::any_of(trace.steps(), speaksOfProduct)))
            trace.begin(say("Stopped without an answer. The document is as it was."), {});
    } else if (trace.steps().empty()) {
        trace.begin(isWatchable ? outcome.summary : say("This tree is too large to step through."), {});
    }
    for (const Side side : {Side::Subject, Side::Other, Side::Product}) {
        if (const auto shown = block(side))
            stateNames_[side] = stateNamesOf(*shown);
    }
    for (const Step& step : trace.steps()) {
        hasStepTrees_ = hasStepTrees_ || step.tree;
        buildsProduct_ = buildsProduct_ || !step.madeRules.empty() ||
                         std::ranges::any_of(step.produced, [](Fact fact) { return fact.side == Side::Product; });
    }
}

std::shared_ptr<const Block> Performance::block(Side side) const
{
    if (side == Side::Product)
        return outcome.product;
    const auto& translated = side == Side::Subject ? outcome.shownSubject : outcome.shownOther;
    return translated ? translated : (side == Side::Subject ? subject : other).as<Block>();
}

const Byproduct* Performance::byproductAt(std::size_t step) const
{
    const Byproduct* latest = nullptr;
    for (const Byproduct& byproduct : outcome.byproducts) {
        if (byproduct.step > 0 && byproduct.step <= step && (!latest || byproduct.step >= latest->step))
            latest = &byproduct;
    }
    return outcome.product && step == lastStep() ? nullptr : latest;
}

std::string_view Performance::stateName(const Fact& fact) const
{
    const auto known = stateNames_.find(fact.side);
    if (known == stateNames_.end() || fact.state.index() >= known->second.size())
        return {};
    return known->second[fact.state];
}

Moment::Moment(std::shared_ptr<const Performance> shown, std::size_t stepIndex)
    : performance(std::move(shown)), index(stepIndex), tree(performance->tree)
{
    for (std::size_t at = 0; at <= index; ++at) {
        const Step& past = performance->trace.steps()[at];
        if (past.tree) {
            tree = past.tree;
            treeStep = at;
            factsAtNode.clear();
            failedNodes.clear();
            overlay = nullptr;
        }
        apply(past);
    }
    for (std::size_t group = 0; group < groups.size(); ++group) {
        for (const Fact& member : groups[group].members)
            groupIndex_[member.node ? Fact{member.node, {}} : member] = static_cast<int>(group);
    }
}

void Moment::apply(const Step& step)
{
    for (const Fact& fact : step.retracted) {
        if (fact.node)
            std::erase_if(factsAtNode[fact.node.index()], [&](const Standing& held) { return held.fact == fact; });
        else
            stateFacts.erase(fact);
    }
    for (const Fact& fact : step.produced) {
        if (!fact.node)
            stateFacts[fact] = {fact, false, step.tag};
        else if (fact.state)
            factsAtNode[fact.node.index()].push_back({fact, false, step.tag});
    }
    for (const Fact& fact : step.failed) {
        if (fact.state)
            standingOf(fact).hasFailed = true;
        else
            failedNodes.insert(fact.node);
    }
    for (const RuleId rule : step.madeRules) {
        madeRules.resize(std::max<std::size_t>(madeRules.size(), rule.index() + 1));
        madeRules[rule.index()] = true;
    }
    if (step.overlay)
        overlay = step.overlay.get();
    if (!step.groups.empty())
        groups = step.groups;
}

Moment::Standing& Moment::standingOf(const Fact& fact)
{
    if (!fact.node)
        return stateFacts.try_emplace(fact, Standing{fact, false, {}}).first->second;
    std::vector<Standing>& held = factsAtNode[fact.node.index()];
    const auto found = std::ranges::find(held, fact, &Standing::fact);
    return found != held.end() ? *found : held.emplace_back(Standing{fact, false, {}});
}

const std::vector<RuleId>& Moment::rulesUsed(Side side) const
{
    return side == Side::Subject ? step().rules : side == Side::Other ? step().otherRules : step().madeRules;
}

std::span<const Choice> Moment::choices() const
{
    return isLast() ? performance->outcome.choices : std::span<const Choice>();
}

int Moment::groupOf(const Fact& fact) const
{
    const auto found = groupIndex_.find(fact);
    return found == groupIndex_.end() ? -1 : found->second;
}

} // namespace espalier
