#include "views/scenes/node_room.h"

#include "views/scenes/overlay_scene.h"
#include "views/scenes/store_picture.h"

namespace espalier {
namespace {

constexpr std::size_t mostEventsAtNode = 200;
constexpr std::size_t mostOverlays = 300;

} // namespace

BadgeShape::BadgeShape(const Performance& performance, const Fact& fact, Mark top)
    : text(Typeset::name(performance.stateName(fact), TextStyle::Small))
{
    if (fact.store && performance.trace.keptStores())
        sketch = storeSketch(*performance.trace.keptStores(), fact.store, top);
}

QSizeF BadgeShape::size() const
{
    const qreal sketchWidth = sketch.reserved.isNull() ? 0 : sketch.reserved.width() + 2 * gap;
    return {badgeWidth() + gap + sketchWidth, std::max(height, sketch.reserved.height())};
}

bool repeatsLabel(const Moment& moment, const Fact& fact)
{
    return moment.performance->hasStepTrees() && fact.node.index() < moment.tree->nodeCount() &&
           !moment.tree->isHole(fact.node) && moment.tree->name(fact.node) == moment.performance->stateName(fact);
}

NodeRoom::NodeRoom(const Moment& moment) : performance_(*moment.performance)
{
    const std::vector<Step>& steps = performance_.trace.steps();
    for (std::size_t at = moment.treeStep; at < steps.size() && (at == moment.treeStep || !steps[at].tree); ++at) {
        const Step& step = steps[at];
        for (const auto* list : {&step.retracted, &step.produced, &step.failed}) {
            for (const Fact& fact : *list) {
                if (!fact.node || !fact.state || repeatsLabel(moment, fact))
                    continue;
                if (std::vector<Event>& events = events_[fact.node.index()]; events.size() < mostEventsAtNode)
                    events.push_back({fact, list == &step.retracted});
            }
        }
        if (step.overlay && overlays_.size() < mostOverlays &&
            (overlays_.empty() || overlays_.back() != step.overlay.get()))
            overlays_.push_back(step.overlay.get());
    }
}

QSizeF NodeRoom::at(NodeId node) const
{
    QSizeF badges(0, 0);
    std::vector<std::pair<Fact, QSizeF>> standing;
    const auto events = events_.find(node.index());
    for (const Event& event : events == events_.end() ? std::span<const Event>() : events->second) {
        const auto known = std::ranges::find(standing, event.fact, &std::pair<Fact, QSizeF>::first);
        if (event.isRetraction && known != standing.end())
            standing.erase(known);
        else if (!event.isRetraction && known == standing.end())
            standing.emplace_back(event.fact, BadgeShape(performance_, event.fact).size());
        qreal width = standing.size() > BadgeShape::mostAtNode ? BadgeShape::overflowWidth : 0;
        for (std::size_t index = 0; index < std::min(standing.size(), BadgeShape::mostAtNode); ++index) {
            width += standing[index].second.width();
            badges = badges.expandedTo({width, standing[index].second.height()});
        }
    }
    QSizeF remarks(0, 0);
    std::set<std::string> measured;
    for (const Overlay* overlay : overlays_) {
        std::vector<const Overlay::Remark*> own;
        std::string key;
        for (const Overlay::Remark& remark : overlay->remarks) {
            if (remark.node == node)
                key += own.emplace_back(&remark)->text.plainText() + '\n';
        }
        if (!own.empty() && measured.insert(key).second)
            remarks = remarks.expandedTo(remarksPicture(own).reserved.size());
    }
    // A badge must be nearer to its own node than to the next.
    const qreal width = badges.width() + remarks.width();
    return {width > 0 ? width + 6 : 0, std::max(badges.height(), remarks.height())};
}

} // namespace espalier
