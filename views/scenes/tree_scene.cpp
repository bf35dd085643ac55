#include "views/scenes/tree_scene.h"

namespace espalier {
namespace {

using Outline = Picture::Outline;

constexpr std::size_t mostBadges = 4;
constexpr qreal badgeHeight = 23;
constexpr qreal badgeGap = 2;
constexpr qreal overflowWidth = 34;

Typeset badgeText(const Performance& performance, const Fact& fact)
{
    return Typeset::name(performance.stateName(fact), TextStyle::Small);
}

qreal widthOfBadge(const Typeset& text)
{
    return std::max(badgeHeight, text.size().width() + 12);
}

/// In a derivation the node's own label is the nonterminal, and a badge would repeat it.
bool repeatsLabel(const Moment& moment, const Fact& fact)
{
    return moment.performance->hasStepTrees() && fact.node.index() < moment.tree->nodeCount() &&
           !moment.tree->isHole(fact.node) && moment.tree->name(fact.node) == moment.performance->stateName(fact);
}

/// The facts that the steps with this moment's tree put at each node, and whether any is taken back.
struct Future {
    explicit Future(const Moment& moment)
    {
        const std::vector<Step>& steps = moment.performance->trace.steps();
        for (std::size_t at = moment.treeStep; at < steps.size() && (at == moment.treeStep || !steps[at].tree); ++at) {
            retracts = retracts || !steps[at].retracted.empty();
            for (const auto* list : {&steps[at].produced, &steps[at].failed}) {
                for (const Fact& fact : *list) {
                    if (fact.node && fact.state && !repeatsLabel(moment, fact))
                        add(facts[fact.node.index()], fact);
                }
            }
        }
    }

    void add(std::vector<Fact>& known, const Fact& fact) const
    {
        if (known.size() <= (retracts ? 64 : mostBadges) && std::ranges::find(known, fact) == known.end())
            known.push_back(fact);
    }

    qreal widthAt(const Performance& performance, NodeId node) const
    {
        const auto found = facts.find(node.index());
        qreal width = 0;
        for (std::size_t index = 0; found != facts.end() && index < found->second.size(); ++index) {
            const qreal own = badgeGap + widthOfBadge(badgeText(performance, found->second[index]));
            width = retracts ? std::max(width, own) : width + (index < mostBadges ? own : overflowWidth);
        }
        // A badge must be nearer to its own node than to the next.
        return width > 0 ? width + 6 : 0;
    }

    std::unordered_map<std::uint32_t, std::vector<Fact>> facts;
    bool retracts = false;
};

bool has(const std::vector<Fact>& facts, const Fact& fact)
{
    return std::ranges::find(facts, fact) != facts.end();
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
    for (const Choice& choice : moment.choices())
        marks[choice.node] = Mark::Offered;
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

} // namespace

bool TreeScene::show(const std::shared_ptr<const Tree>& tree, const Moment* moment, const Folding& folding)
{
    const bool isRun = moment && moment->tree && !moment->tree->isShared();
    const auto& shown = isRun ? moment->tree : tree;
    const auto performance = isRun ? moment->performance : nullptr;
    if (shown == tree_ && performance == performance_ && folding == folding_)
        return false;
    tree_ = shown;
    performance_ = performance;
    folding_ = folding;
    const std::optional<Future> future = isRun ? std::optional(Future(*moment)) : std::nullopt;
    const auto badgeWidth = [&](NodeId node) { return future ? future->widthAt(*performance_, node) : 0; };
    layout_ = tree_ ? TreeLayout(*tree_, tree_ == tree ? folding : Folding(), badgeWidth) : TreeLayout();
    return true;
}

Picture TreeScene::picture(const Moment* moment, NodeId selected) const
{
    moment = performance_ ? moment : nullptr;
    Picture picture;
    picture.reserved = grown(layout_.bounds, 3);
    const auto marks = moment ? nodeMarks(*moment) : std::map<NodeId, Mark>();
    const auto used = moment && !moment->step().tree ? nodesOf(moment->step().used) : std::set<NodeId>();
    const auto produced = moment ? nodesOf(moment->step().produced) : std::set<NodeId>();
    for (const TreeLayout::Node& node : layout_.nodes) {
        Look look{.group = moment ? moment->groupOf({node.id, {}}) : -1, .isSelected = node.id == selected};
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
    for (const Moment::Standing& standing : held->second) {
        if (repeatsLabel(moment, standing.fact) ||
            std::ranges::any_of(badges, [&](const Badge& badge) { return badge.standing.fact == standing.fact; }))
            continue;
        const bool isOverflow = badges.size() == mostBadges;
        const Typeset text =
            isOverflow ? Typeset::words("+" + std::to_string(held->second.size() - mostBadges), TextStyle::Number)
                       : badgeText(*performance_, standing.fact);
        const QRectF box(left, node.box.center().y() - badgeHeight / 2,
                         isOverflow ? overflowWidth - badgeGap : widthOfBadge(text), badgeHeight);
        badges.push_back({isOverflow ? Moment::Standing{{node.id, {}}} : standing, text, box});
        left = box.right() + badgeGap;
        if (isOverflow)
            break;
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
            const bool isNew = !step.tree && has(step.produced, fact);
            const bool isUsed = has(step.used, fact);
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
            picture.nodes.push_back(std::move(drawn));
        }
    }
    picture.nodes.insert(picture.nodes.end(), gliding.begin(), gliding.end());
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
            if (badge.box.contains(point))
                return badge.standing.fact;
        }
    }
    return {};
}

} // namespace espalier
