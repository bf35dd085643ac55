#include "engine/trace/trace.h"

#include "engine/trace/overlay.h"
#include "engine/trace/stores.h"
#include "engine/trees/tree.h"

#include <algorithm>

namespace espalier {

Stores& Observer::stores()
{
    if (!stores_)
        stores_ = std::make_shared<Stores>();
    return *stores_;
}

void Trace::begin(Sentence introduction, Chart chart, std::shared_ptr<const Tree> tree)
{
    steps_.clear();
    factCount_ = 0;
    cutShort_ = false;
    steps_.emplace_back().caption = std::move(introduction);
    steps_.back().tree = std::move(tree);
    chart_ = std::move(chart);
}

bool Trace::wantsSteps()
{
    cutShort_ = steps_.size() > stepLimit || factCount_ > factLimit;
    return !cutShort_;
}

void Trace::step(Step step)
{
    factCount_ += step.rules.size() + step.used.size() + step.produced.size() + step.failed.size();
    factCount_ += step.otherRules.size() + step.madeRules.size() + (step.tree ? step.tree->nodeCount() : 0);
    factCount_ += step.findings.size() + (step.overlay ? step.overlay->arcs.size() + step.overlay->remarks.size() : 0);
    for (const Group& group : step.groups)
        factCount_ += group.members.size();
    steps_.push_back(std::move(step));
}

void Trace::conclude(Step step)
{
    if (cutShort_)
        steps_.emplace_back().caption << say("The remaining steps are too many to show. The verdict covers them all.");
    steps_.push_back(std::move(step));
}

std::size_t Trace::stepProducing(Fact pattern) const
{
    const auto matches = [&](Fact fact) {
        return (!pattern.node || fact.node == pattern.node) &&
               (!pattern.state || (fact.state == pattern.state && fact.side == pattern.side)) &&
               (!pattern.store || fact.store == pattern.store);
    };
    for (const auto facts : {&Step::produced, &Step::failed}) {
        for (std::size_t index = 0; index < steps_.size(); ++index) {
            if (std::any_of((steps_[index].*facts).begin(), (steps_[index].*facts).end(), matches))
                return index;
        }
    }
    return 0;
}

} // namespace espalier
