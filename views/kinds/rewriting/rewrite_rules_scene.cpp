#include "views/kinds/rewriting/rewrite_rules_scene.h"

#include "engine/trees/context.h"
#include "formats/rewriting/rewriting_block.h"

#include <array>

namespace espalier {
namespace {

using Card = RewriteRulesScene::Card;
using Outline = Picture::Outline;

constexpr std::uint64_t mostNodesInSide = 1000;
constexpr qreal arrowLength = 30;
constexpr qreal arrowGap = 8;
constexpr qreal padding = 9;
constexpr qreal cardGap = 12;

/// Adds a side's nodes with its root at height 0 and its left edge at `left`. Returns its bounds.
QRectF addSide(Card& card, NodeId top, qreal left)
{
    const Tree side = subtree(card.pair, top);
    const TreeLayout layout(side, {}, [](NodeId) { return 0.0; });
    const QPointF offset(left - layout.bounds.left(), -layout.nodes.front().box.center().y());
    const std::size_t first = card.nodes.size();
    for (TreeLayout::Node node : layout.nodes) {
        node.id = NodeId(node.id.index() + top.index() - side.root().index());
        node.parent = node.parent == TreeLayout::none ? node.parent : node.parent + first;
        node.box.translate(offset);
        node.fold.translate(offset);
        card.nodes.push_back(std::move(node));
    }
    return layout.bounds.translated(offset);
}

void layOut(Card& card)
{
    // Unfolding puts the nodes in post-order, so that each side has a range of ids.
    card.pair = unfold(card.pair);
    const auto sides = card.pair.children(card.pair.root());
    const QRectF left = addSide(card, sides[0], 0);
    card.arrow = {left.right() + arrowGap, -10, arrowLength, 20};
    card.box = grown(left | addSide(card, sides[1], card.arrow.right() + arrowGap), padding);
}

Card cardFor(const rewriting::System& system, RuleId id, const RewriteRulesScene::Drafts* drafts)
{
    const rewriting::Terms& terms = system.terms();
    const auto [left, right] = system.rule(id);
    Card card{.rule = id};
    if (std::max(terms.size(left), terms.size(right)) > mostNodesInSide) {
        card.phrase = Typeset::sentence(system.phrase(id, 6), TextStyle::Label);
        card.arrow = boxAround({}, card.phrase.size());
        card.box = grown(card.arrow, padding);
        return card;
    }
    const RuleSides sides{terms.tree(left), terms.tree(right)};
    card.text = writeRuleSides(sides);
    card.isDraft = drafts && drafts->contains(card.text);
    card.pair = card.isDraft ? drafts->at(card.text) : pairOfSides(sides.left, sides.right);
    layOut(card);
    return card;
}

void drawNodes(Picture& picture, const Card& card, const Look& plain, NodeId selected)
{
    const auto addLine = [&](QPointF from, QPointF to) {
        picture.edges.push_back({Curve::line(from, to), false, false, plain});
    };
    for (const TreeLayout::Node& node : card.nodes) {
        if (node.parent != TreeLayout::none) {
            const QRectF& parent = card.nodes[node.parent].box;
            addLine({parent.center().x(), parent.bottom()}, {node.box.center().x(), node.box.top()});
        }
        if (node.hiddenCount > 0) {
            picture.nodes.push_back({Outline::Triangle, node.fold, {}, {Mark::Quiet}});
            picture.addText(Typeset::words(std::to_string(node.hiddenCount), TextStyle::Number),
                            {node.fold.center().x(), node.fold.bottom() - 10}, {Mark::Quiet});
        }
        const bool isHole = card.pair.isHole(node.id);
        picture.nodes.push_back({isHole ? Outline::Slot : Outline::Patch,
                                 node.box,
                                 node.label,
                                 {.mark = isHole ? Mark::Quiet : Mark::Plain, .isSelected = node.id == selected}});
    }
}

/// Of edges, which lie below all nodes, so that it does not cover the trees' own lines.
void drawFrame(Picture& picture, const QRectF& box, const Look& look, bool isDashed)
{
    constexpr qreal radius = 7;
    const std::array corners{box.topLeft(), box.topRight(), box.bottomRight(), box.bottomLeft()};
    std::vector<QPointF> controls{corners[0] + QPointF(radius, 0)};
    for (std::size_t side = 0; side < corners.size(); ++side) {
        const QPointF corner = corners.at((side + 1) % corners.size());
        const QPointF in = unit(corner - corners.at(side)) * radius;
        const QPointF out = unit(corners.at((side + 2) % corners.size()) - corner) * radius;
        const QPointF start = controls.back();
        controls.insert(controls.end(), {start + in, corner - 2 * in, corner - in, corner - 0.45 * in,
                                         corner + 0.45 * out, corner + out});
    }
    picture.edges.push_back({Curve(std::move(controls)), false, isDashed, look});
}

} // namespace

Tree pairOfSides(const Tree& left, const Tree& right)
{
    return joinTrees("→", std::array{left, right});
}

const TreeLayout::Node* RewriteRulesScene::Card::find(NodeId node) const
{
    const auto found = std::ranges::find(nodes, node, &TreeLayout::Node::id);
    return found == nodes.end() ? nullptr : &*found;
}

RewriteRulesScene::RewriteRulesScene(const RewritingBlock& block, const Drafts* drafts)
{
    constexpr std::size_t mostNodes = 4000;
    std::size_t nodeCount = 0;
    for (const RuleId id : block.system.ruleIds()) {
        if (cards_.size() == mostRules || nodeCount > mostNodes)
            break;
        nodeCount += cards_.emplace_back(cardFor(block.system, id, drafts)).nodes.size();
    }
    leftOut_ = block.system.ruleCount() - cards_.size();
    if (drafts) {
        Card& card = cards_.emplace_back();
        card.isDraft = drafts->contains("");
        card.pair = card.isDraft ? drafts->at("") : pairOfSides(holeTree(), holeTree());
        layOut(card);
    }
    arrange();
}

void RewriteRulesScene::arrange()
{
    constexpr qreal narrowestRow = 400;
    constexpr qreal widestRow = 620;
    qreal area = 0;
    for (const Card& card : cards_)
        area += (card.box.width() + cardGap) * (card.box.height() + cardGap);
    const qreal rowWidth = std::clamp(std::sqrt(area * 1.4), narrowestRow, widestRow);

    QPointF pen;
    for (auto first = cards_.begin(); first != cards_.end();) {
        qreal height = 0;
        auto last = first;
        for (pen.rx() = 0; last != cards_.end() && (last == first || pen.x() + last->box.width() <= rowWidth); ++last) {
            const QPointF offset = pen - last->box.topLeft();
            for (TreeLayout::Node& node : last->nodes) {
                node.box.translate(offset);
                node.fold.translate(offset);
            }
            last->arrow.translate(offset);
            last->box.translate(offset);
            pen.rx() = last->box.right() + cardGap;
            height = std::max(height, last->box.height());
        }
        for (; first != last; ++first) {
            first->box.setHeight(height);
            bounds_ |= first->box;
        }
        pen.ry() += height + cardGap;
    }
}

RewriteRulesScene::Spot RewriteRulesScene::spotAt(QPointF point) const
{
    for (std::size_t index = 0; index < cards_.size(); ++index) {
        if (!cards_[index].box.contains(point))
            continue;
        for (const TreeLayout::Node& node : cards_[index].nodes) {
            if (grown(node.box, 3).contains(point))
                return {index, node.id};
        }
        return {index, {}};
    }
    return {};
}

QPointF RewriteRulesScene::centreOf(Spot spot) const
{
    const Card& card = cards_.at(spot.card);
    const TreeLayout::Node* node = card.find(spot.node);
    return (node ? node->box : card.arrow).center();
}

Picture RewriteRulesScene::picture(const Moment* moment, Side side, Spot selected) const
{
    const StepLooks looks(moment, side);
    Picture picture;
    if (cards_.empty())
        return picture;
    picture.reserved = grown(bounds_, 3);
    for (std::size_t index = 0; index < cards_.size(); ++index) {
        const Card& card = cards_[index];
        const bool isUnfinished = card.isDraft || !card.rule;
        const Mark mark = isUnfinished ? Mark::Plain : looks.of(card.rule).mark;
        const bool isMarked = mark != Mark::Plain && mark != Mark::Quiet;
        const bool isSelected = selected == Spot{index, {}};
        drawFrame(picture, card.box,
                  {.mark = isMarked ? mark : Mark::Quiet,
                   .isSelected = isSelected,
                   .strength = isMarked || isSelected || card.isDraft ? 1 : 0.4},
                  isUnfinished);
        if (!card.phrase.isEmpty()) {
            picture.addText(card.phrase, card.arrow.center());
            continue;
        }
        const qreal height = card.arrow.center().y();
        picture.edges.push_back({Curve::line({card.arrow.left(), height}, {card.arrow.right(), height}),
                                 true,
                                 false,
                                 {isMarked       ? mark
                                  : isUnfinished ? Mark::Quiet
                                                 : Mark::Plain}});
        drawNodes(picture, card, {}, selected.card == index ? selected.node : NodeId());
    }
    if (leftOut_ > 0)
        picture.addText(Typeset::words(i18n("… and %1 more in the text", leftOut_), TextStyle::Small),
                        {bounds_.center().x(), bounds_.bottom() + 18}, {Mark::Quiet});
    return picture;
}

} // namespace espalier
