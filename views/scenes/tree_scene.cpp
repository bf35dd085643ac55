#include "views/scenes/tree_scene.h"

#include "views/scenes/node_room.h"
#include "views/scenes/overlay_scene.h"

namespace espalier {
namespace {

using Outline = Picture::Outline;

constexpr qreal asideGap = 26;

bool has(const std::vector<Fact>& facts, const Fact& fact)
{
    return std::ranges::find(facts, fact) != facts.end();
}

/// Whether the fact is what stays of a state whose store has moved on in this step.
bool leavesTrail(const Step& step, const Fact& fact)
{
    return !fact.store && std::ranges::any_of(step.retracted, [&](const Fact& gone) {
        return gone.store && gone.node == fact.node && gone.state == fact.state;
    });
}

std::map<NodeId, Mark> nodeMarks(const Moment& moment)
{
    std::map<NodeId, Mark> marks;
    for (const Fact& fact : moment.step().used) {
        if (!fact.state || repeatsLabel(moment, fact))
            marks[fact.node] = Mark::Used;
    }
    for (const Fact& fact : moment.step().produced) {
        if (fact.node && (!fact.state || repeatsLabel(moment, fact)))
            marks[fact.node] = Mark::Produced;
    }
    for (const NodeId node : moment.failedNodes)
        marks[node] = Mark::Failed;
    std::set<NodeId> offered;
    for (const Choice& choice : moment.choices()) {
        if (choice.node)
            offered.insert(choice.node);
    }
    // Where any node may be clicked, marking them all would say nothing and hide their colours.
    if (offered.size() == 1 || offered.size() < moment.tree->nodeCount()) {
        for (const NodeId node : offered)
            marks[node] = Mark::Offered;
    }
    return marks;
}

std::set<NodeId> nodesOf(const std::vector<Fact>& facts)
{
    std::set<NodeId> nodes;
    for (const Fact& fact : facts) {
        if (fact.node)
            nodes.insert(fact.node);
    }
    return nodes;
}

/// Further trees go below the tree, centred.
QPointF asideCorner(const TreeLayout& layout, const QRectF& asides)
{
    return {layout.bounds.center().x() - asides.width() / 2, layout.bounds.bottom() + asideGap};
}

/// The group that the overlay tints each node with.
std::map<NodeId, int> tintsOf(const Moment& moment)
{
    std::map<NodeId, int> tints;
    for (const Overlay::Remark& remark :
         moment.overlay ? std::span(moment.overlay->remarks) : std::span<const Overlay::Remark>()) {
        if (remark.group >= 0)
            tints.try_emplace(remark.node, remark.group);
    }
    return tints;
}

/// Adds a store's sketch, moved and faded as its badge is.
void addSketch(Picture& picture, Picture sketch, QPointF offset, qreal opacity)
{
    for (Picture::Node& node : sketch.nodes)
        node.look.opacity = opacity;
    for (Picture::Edge& edge : sketch.edges)
        edge.look.opacity = opacity;
    sketch.reserved = {};
    picture.add(sketch, offset);
}

} // namespace

bool TreeScene::show(const std::shared_ptr<const Tree>& tree, const Moment* moment, const Folding& folding)
{
    const bool isRun = moment && moment->tree && !moment->tree->isShared();
    const auto& shown = isRun ? moment->tree : tree;
    const auto performance = isRun ? moment->performance : nullptr;
    if (!std::exchange(isStale_, false) && shown == tree_ && performance == performance_ && folding == folding_)
        return false;
    if (performance != performance_)
        stepFolding_.clear();
    tree_ = shown;
    performance_ = performance;
    folding_ = folding;
    Folding applied = tree_ == tree ? folding : Folding();
    for (const auto& [position, how] : stepFolding_) {
        if (const NodeId node = tree_ && tree_ != tree ? nodeAt(*tree_, position) : NodeId())
            applied[node] = how;
    }
    const std::optional<NodeRoom> room = isRun ? std::optional(NodeRoom(*moment)) : std::nullopt;
    const auto roomAt = [&](NodeId node) { return room ? room->at(node) : QSizeF(0, 0); };
    layout_ = tree_ ? TreeLayout(*tree_, applied, roomAt, {}) : TreeLayout();
    reserved_ = grown(layout_.bounds, 3);
    for (const Overlay* overlay : room ? std::span(room->overlays()) : std::span<const Overlay* const>()) {
        for (const Overlay::Arc& arc : overlay->arcs) {
            if (const Picture::Edge edge = arcEdge(arc, layout_); !edge.curve.isEmpty())
                reserved_ |= boxAround(edge.curve.at(0.5), {16, 16}) | boxAround(edge.curve.at(0.75), {16, 16});
        }
        const QRectF asides = asidesPicture(*overlay, performance_->trace.keptStores()).reserved;
        reserved_ |= asides.translated(asideCorner(layout_, asides));
    }
    return true;
}

void TreeScene::foldStepTrees(const Position& position, TreeLayout::Folding folding)
{
    stepFolding_[position] = folding;
    isStale_ = true;
}

Picture TreeScene::picture(const Moment* moment, NodeId selected) const
{
    // A view may be asked to draw before it has heard of a new performance.
    moment = moment && moment->performance == performance_ && moment->tree == tree_ ? moment : nullptr;
    Picture picture;
    picture.reserved = reserved_;
    const auto tints = moment ? tintsOf(*moment) : std::map<NodeId, int>();
    const auto marks = moment ? nodeMarks(*moment) : std::map<NodeId, Mark>();
    const auto used = moment && !moment->step().tree ? nodesOf(moment->step().used) : std::set<NodeId>();
    const auto produced = moment ? nodesOf(moment->step().produced) : std::set<NodeId>();
    for (const TreeLayout::Node& node : layout_.nodes) {
        Look look{.group = moment ? moment->groupOf({node.id, {}}) : -1, .isSelected = node.id == selected};
        if (const auto tint = tints.find(node.id); tint != tints.end())
            look.group = tint->second;
        if (node.parent != TreeLayout::none) {
            const TreeLayout::Node& parent = layout_.nodes[node.parent];
            const bool carries = (used.contains(node.id) && produced.contains(parent.id)) ||
                                 (used.contains(parent.id) && produced.contains(node.id));
            picture.edges.push_back(
                {Curve::line({parent.box.center().x(), parent.box.bottom()}, {node.box.center().x(), node.box.top()}),
                 false,
                 false,
                 {carries ? Mark::Used : Mark::Plain, moment ? moment->groupOf({parent.id, {}}) : -1}});
        }
        if (node.hiddenCount > 0) {
            picture.nodes.push_back({Outline::Triangle, node.fold, {}, {Mark::Quiet, look.group}});
            picture.addText(Typeset::words(std::to_string(node.hiddenCount), TextStyle::Number),
                            {node.fold.center().x(), node.fold.bottom() - 10}, {Mark::Quiet});
        }
        const bool isHole = tree_->isHole(node.id);
        const auto marked = marks.find(node.id);
        look.mark = marked != marks.end() ? marked->second : isHole ? Mark::Quiet : Mark::Plain;
        picture.nodes.push_back({isHole ? Outline::Slot : Outline::Patch, node.box, node.label, look});
        if (look.mark == Mark::Failed)
            picture.addText(Typeset::words("✗", TextStyle::Small), node.box.topLeft() + QPointF(-1, 2), {Mark::Failed});
    }
    picture.reserved.adjust(moment ? -8 : 0, moment ? -8 : 0, 0, 0);
    if (moment) {
        drawBadges(picture, *moment);
        drawOverlay(picture, *moment);
        nameGroups(picture, *moment);
    }
    return picture;
}

std::vector<TreeScene::Badge> TreeScene::badgesAt(const Moment& moment, const TreeLayout::Node& node) const
{
    std::vector<Badge> badges;
    const auto held = moment.factsAtNode.find(node.id.index());
    if (held == moment.factsAtNode.end())
        return badges;
    qreal left = node.box.right() - 1;
    const qreal top = node.box.center().y() - BadgeShape::height / 2;
    for (const Moment::Standing& standing : held->second) {
        if (repeatsLabel(moment, standing.fact) ||
            std::ranges::any_of(badges, [&](const Badge& badge) { return badge.standing.fact == standing.fact; }))
            continue;
        if (badges.size() == BadgeShape::mostAtNode) {
            badges.push_back(
                {{{node.id, {}}},
                 Typeset::words("+" + std::to_string(held->second.size() - badges.size()), TextStyle::Number),
                 {left, top, BadgeShape::overflowWidth - BadgeShape::gap, BadgeShape::height}});
            break;
        }
        const BadgeShape shape(*performance_, standing.fact,
                               has(moment.step().produced, standing.fact) ? Mark::Produced : Mark::Reached);
        Badge& badge =
            badges.emplace_back(Badge{standing, shape.text, {left, top, shape.badgeWidth(), BadgeShape::height}});
        badge.sketch.add(shape.sketch, {badge.box.right() + 2 * BadgeShape::gap,
                                        badge.box.center().y() - shape.sketch.reserved.height() / 2});
        left += shape.size().width();
    }
    return badges;
}

// Going up, copies of the children's states glide to the parent, whose state then appears. Going down or
// walking, the new states glide from where the step started.
void TreeScene::drawBadges(Picture& picture, const Moment& moment) const
{
    const Step& step = moment.step();
    const auto anchorOf = [&](const std::vector<Fact>& facts) -> const TreeLayout::Node* {
        const auto nodes = nodesOf(facts);
        const std::size_t index = nodes.size() == 1 ? layout_.indexOf(*nodes.begin()) : TreeLayout::none;
        return index == TreeLayout::none ? nullptr : &layout_.nodes[index];
    };
    const TreeLayout::Node* source = anchorOf(step.retracted.empty() ? step.used : step.retracted);
    const TreeLayout::Node* target = anchorOf(step.produced);
    const bool gathers =
        target && !step.tree && step.retracted.empty() && (!source || source->box.y() > target->box.y());

    std::vector<Picture::Node> gliding;
    for (const TreeLayout::Node& node : layout_.nodes) {
        for (const Badge& badge : badgesAt(moment, node)) {
            const Fact& fact = badge.standing.fact;
            // States that come with a new tree only label it.
            const bool isTrail = leavesTrail(step, fact);
            const bool isNew = !step.tree && !isTrail && has(step.produced, fact);
            const bool isUsed = isTrail || has(step.used, fact);
            const Mark mark = badge.standing.hasFailed ? Mark::Failed
                              : isNew                  ? Mark::Produced
                              : isUsed                 ? Mark::Used
                                                       : Mark::Reached;
            // On a tree coloured by groups, the badges leave colour to the nodes.
            const bool isGrouped = moment.groupOf({node.id, {}}) >= 0 && (mark == Mark::Reached || mark == Mark::Used);
            Picture::Node drawn{Outline::Badge,
                                badge.box,
                                badge.text,
                                {!isGrouped ? mark
                                 : isUsed   ? Mark::Plain
                                            : Mark::Quiet},
                                badge.standing.hasFailed};
            if (isNew && !gathers && source)
                drawn.box.translate((source->box.topRight() - node.box.topRight()) * (1 - moment.phase));
            else if (isNew)
                drawn.look.opacity = std::clamp((moment.phase - 0.6) / 0.4, 0.0, 1.0);
            if (isUsed && gathers && moment.phase < 1) {
                gliding.push_back(drawn);
                gliding.back().box.translate((target->box.topRight() - node.box.topRight()) * moment.phase);
                gliding.back().look.opacity = std::min(1.0, (1 - moment.phase) / 0.25);
            }
            addSketch(picture, badge.sketch, drawn.box.topLeft() - badge.box.topLeft(), drawn.look.opacity);
            picture.nodes.push_back(std::move(drawn));
        }
    }
    picture.nodes.insert(picture.nodes.end(), gliding.begin(), gliding.end());
}

void TreeScene::drawOverlay(Picture& picture, const Moment& moment) const
{
    if (!moment.overlay)
        return;
    for (const Overlay::Arc& arc : moment.overlay->arcs) {
        if (Picture::Edge edge = arcEdge(arc, layout_); !edge.curve.isEmpty())
            picture.edges.push_back(std::move(edge));
    }
    for (const auto& [id, remarks] : remarksByNode(*moment.overlay)) {
        const std::size_t index = layout_.indexOf(id);
        if (index == TreeLayout::none)
            continue;
        const TreeLayout::Node& node = layout_.nodes[index];
        qreal left = node.box.right();
        for (const Badge& badge : badgesAt(moment, node))
            left = (badge.box | badge.sketch.reserved).right() + BadgeShape::gap;
        const Picture lines = remarksPicture(remarks);
        picture.add(lines, {left, node.box.center().y() - lines.reserved.height() / 2});
    }
    const Picture asides = asidesPicture(*moment.overlay, performance_->trace.keptStores());
    picture.add(asides, asideCorner(layout_, asides.reserved));
}

/// Names each stretch of a group at its topmost node, so that colour is not the only sign.
void TreeScene::nameGroups(Picture& picture, const Moment& moment) const
{
    for (const TreeLayout::Node& node : layout_.nodes) {
        const int group = moment.groupOf({node.id, {}});
        if (group < 0 ||
            (node.parent != TreeLayout::none && moment.groupOf({layout_.nodes[node.parent].id, {}}) == group))
            continue;
        const Typeset name = Typeset::name(moment.groups[static_cast<std::size_t>(group)].name, TextStyle::Small);
        // Above the row, where the badges of the node to its left cannot reach.
        picture.addText(name, node.box.topLeft() - QPointF(name.size().width() / 2 - 4, name.size().height() / 2 - 2),
                        {.group = group});
    }
}

Fact TreeScene::factAt(const Moment* moment, QPointF point) const
{
    for (std::size_t index = 0; performance_ && moment && index < layout_.nodes.size(); ++index) {
        for (const Badge& badge : badgesAt(*moment, layout_.nodes[index])) {
            if (badge.box.contains(point) || badge.sketch.reserved.contains(point))
                return badge.standing.fact;
        }
    }
    return {};
}

} // namespace espalier
