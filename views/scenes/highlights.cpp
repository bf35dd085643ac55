#include "views/scenes/highlights.h"

#include <algorithm>

namespace espalier {
namespace {

/// A state that stays at its node when its store moves on is nothing new.
bool isLeftBehind(const Fact& produced, const Step& step)
{
    return produced.node && !produced.store && std::ranges::any_of(step.used, [&](const Fact& used) {
               return used.store && used.node == produced.node && used.state == produced.state;
           });
}

} // namespace

StepLooks::StepLooks(const Moment* moment, Side side) : moment_(moment), side_(side)
{
    if (!moment)
        return;
    rules_.insert(moment->rulesUsed(side).begin(), moment->rulesUsed(side).end());
    const auto mark = [&](const std::vector<Fact>& facts, Mark how) {
        for (const Fact& fact : facts) {
            if (fact.state && fact.side == side && (how != Mark::Produced || !isLeftBehind(fact, moment->step())))
                states_[fact.state] = how;
        }
    };
    mark(moment->step().used, Mark::Used);
    if (side == Side::Product || (moment->phase > 0.7 && (!moment->step().tree || moment->groups.empty())))
        mark(moment->step().produced, Mark::Produced);
    mark(moment->step().failed, Mark::Failed);
    for (const Choice& choice : side == Side::Subject ? moment->choices() : std::span<const Choice>()) {
        offeredRules_.insert(choice.rule);
        if (choice.state && !choice.rule)
            states_[choice.state] = Mark::Offered;
    }
}

bool StepLooks::isHidden(bool isMade) const
{
    return side_ == Side::Product && !moment_->isLast() && !isMade;
}

Look StepLooks::of(StateId state) const
{
    Look look;
    if (!moment_)
        return look;
    const Fact fact{{}, state, side_};
    const auto standing = moment_->stateFacts.find(fact);
    const bool holds = standing != moment_->stateFacts.end();
    if (const auto marked = states_.find(state); marked != states_.end())
        look.mark = marked->second;
    else if (holds && side_ != Side::Product)
        look.mark = standing->second.hasFailed ? Mark::Failed : Mark::Reached;
    look.group = moment_->groupOf(fact);
    look.opacity = isHidden(holds || look.mark != Mark::Plain) ? 0 : 1;
    return look;
}

Look StepLooks::of(RuleId rule) const
{
    Look look;
    if (!moment_ || !rule)
        return look;
    if (offeredRules_.contains(rule))
        look.mark = Mark::Offered;
    else if (rules_.contains(rule))
        look.mark = side_ == Side::Product ? Mark::Produced : Mark::Used;
    if (isHidden(rule.index() < moment_->madeRules.size() && moment_->madeRules[rule.index()]))
        look.opacity = 0;
    else if (look.mark == Mark::Produced)
        look.opacity = moment_->phase;
    return look;
}

std::string StepLooks::tagOf(StateId state) const
{
    if (!moment_)
        return {};
    const Fact fact{{}, state, side_};
    if (const int group = moment_->groupOf(fact); group >= 0) {
        const std::string& name = moment_->groups[static_cast<std::size_t>(group)].name;
        return !name.empty() && name.size() <= 4 ? name : std::to_string(group + 1);
    }
    const auto standing = moment_->stateFacts.find(fact);
    return standing == moment_->stateFacts.end() || standing->second.tag.size() > 5 ? ""
                                                                                    : std::string(standing->second.tag);
}

} // namespace espalier
