#include "views/kinds/rewriting/rewrite_rules_canvas.h"

#include "formats/rewriting/rewriting_block.h"
#include "views/canvas/subtree_gesture.h"

#include <QKeyEvent>

namespace espalier {
namespace {

using Spot = RewriteRulesScene::Spot;

class RulePartGesture final : public ClickGesture {
public:
    RulePartGesture(RewriteRulesCanvas& canvas, Spot source, std::function<void()> onClick)
        : ClickGesture(std::move(onClick)), canvas_(canvas), source_(source)
    {
    }

    void move(QPointF point) override { at_ = point; }
    void drop(QPointF point, Qt::KeyboardModifiers modifiers) override
    {
        canvas_.dropSubtree(source_, canvas_.scene().spotAt(point), modifiers);
    }

    void decorate(Picture& picture) const override
    {
        const RewriteRulesScene& scene = canvas_.scene();
        if (const Spot target = scene.spotAt(at_); target.node && target != source_)
            drawDropTarget(picture, scene.cards()[target.card].find(target.node)->box);
        drawCarriedSubtree(picture, scene.cards()[source_.card].nodes, source_.node, at_ - scene.centreOf(source_));
    }

private:
    RewriteRulesCanvas& canvas_;
    Spot source_;
    QPointF at_;
};

} // namespace

RewriteRulesCanvas::RewriteRulesCanvas(Studio& studio, Side side, QWidget* parent)
    : BlockCanvas(parent), studio_(studio), side_(side)
{
    setAccessibleName(tr("Rewrite rules"));
    addCommands();
    connect(&studio.workspace, &Workspace::aboutToChange, this, &RewriteRulesCanvas::interrupt);
    connect(&studio.workspace, &Workspace::selectionChanged, this, &RewriteRulesCanvas::followSelection);
    connect(&studio.playback, &Playback::momentChanged, this, qOverload<>(&QWidget::update));
    connect(&studio.playback, &Playback::stepChanged, this, [this] {
        const Moment* moment = studio_.playback.moment();
        if (!moment || moment->rulesUsed(side_).empty() || !isVisible())
            return;
        const auto card = std::ranges::find(scene_.cards(), moment->rulesUsed(side_).front(), &Card::rule);
        if (card != scene_.cards().end())
            reveal(card->box);
    });
}

void RewriteRulesCanvas::setBlock(std::shared_ptr<const Block> block)
{
    if (block == block_)
        return;
    block_ = std::dynamic_pointer_cast<const RewritingBlock>(block);
    rebuild();
}

void RewriteRulesCanvas::rebuild()
{
    interrupt();
    scene_ = block_ ? RewriteRulesScene(*block_, isEditable() ? &drafts_[studio_.workspace.subject().name] : nullptr)
                    : RewriteRulesScene();
    ++edition_;
    selected_ = {};
    followSelection();
    refit();
}

bool RewriteRulesCanvas::isEditable() const
{
    return side_ == Side::Subject && block_ && block_ == studio_.workspace.subject().object;
}

Picture RewriteRulesCanvas::picture() const
{
    return scene_.picture(studio_.playback.moment(), side_, selected_);
}

void RewriteRulesCanvas::select(Spot spot)
{
    if (!isEditable())
        return;
    studio_.workspace.select(spot && cardAt(spot).rule ? Selection{.rules = {cardAt(spot).rule}} : Selection());
    selected_ = spot;
    update();
}

void RewriteRulesCanvas::followSelection()
{
    const std::set<RuleId>& rules = studio_.workspace.selection().rules;
    const auto card = std::ranges::find_if(scene_.cards(), [&](const Card& one) { return rules.contains(one.rule); });
    if (!isEditable() || card == scene_.cards().end())
        selected_ = {};
    else if (const auto index = static_cast<std::size_t>(card - scene_.cards().begin()); index != selected_.card)
        selected_ = {index, {}};
    update();
}

std::unique_ptr<Gesture> RewriteRulesCanvas::beginGesture(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const Spot spot = scene_.spotAt(point);
    select(spot);
    if (!spot || !isEditable())
        return nullptr;
    if (spot.node)
        return std::make_unique<RulePartGesture>(*this, spot, [this, spot] { click(spot); });
    return std::make_unique<ClickGesture>([this, spot, isOnArrow = cardAt(spot).arrow.contains(point)] {
        if (isOnArrow)
            click(spot);
    });
}

void RewriteRulesCanvas::click(Spot spot)
{
    const Card& card = cardAt(spot);
    if (spot.node && card.pair.isHole(spot.node))
        offerSymbols(spot);
    else if (!spot.node && card.rule && !card.isDraft)
        studio_.director.pickWhere([rule = card.rule](const Choice& choice) { return choice.rule == rule; });
}

void RewriteRulesCanvas::doubleClick(QPointF point)
{
    if (!isEditable())
        return;
    const Spot spot = scene_.spotAt(point);
    spot.node ? askForSymbol(spot, {}) : askForRule(spot ? spot : newRule());
}

void RewriteRulesCanvas::hover(std::optional<QPointF> point)
{
    const Spot spot = point && isEditable() ? scene_.spotAt(*point) : Spot();
    const bool isSlot = spot.node && cardAt(spot).pair.isHole(spot.node);
    setCursor(isSlot ? Qt::PointingHandCursor : Qt::ArrowCursor);
    if (!spot)
        emit hinted({});
    else if (isSlot)
        emit hinted(tr("Click to pick a symbol. The rule counts once all its slots are filled."));
    else if (spot.node)
        emit hinted(tr("Double-click to type a symbol or subtree. Drag onto another node to swap, with Ctrl to copy."));
    else
        emit hinted(tr("Click the arrow to apply the rule at its first redex. Double-click to type the rule."));
}

void RewriteRulesCanvas::navigate(QPointF direction, Qt::KeyboardModifiers /*modifiers*/)
{
    if (!isEditable())
        return;
    std::vector<Spot> spots;
    std::vector<QPointF> points;
    for (std::size_t index = 0; index < scene_.cards().size(); ++index) {
        spots.push_back({index, {}});
        points.push_back(scene_.cards()[index].arrow.center());
        for (const TreeLayout::Node& node : scene_.cards()[index].nodes) {
            spots.push_back({index, node.id});
            points.push_back(node.box.center());
        }
    }
    if (const auto next = selected_ ? nearestTowards(points, scene_.centreOf(selected_), direction) : 0) {
        select(spots[*next]);
        reveal(boxAround(points[*next], {60, 60}));
    }
}

void RewriteRulesCanvas::keyPressEvent(QKeyEvent* event)
{
    const QString typed = event->text();
    const bool isTyping = !event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier) && !typed.isEmpty() &&
                          typed[0].isPrint() && !typed[0].isSpace();
    const bool isIdle = isEditable() && !isDragging();
    if (isIdle && isTyping && selected_.node)
        askForSymbol(selected_, typed);
    else if (isIdle && isTyping && event->key() == Qt::Key_N)
        askForRule(newRule());
    else if (isIdle && event->key() == Qt::Key_Escape && selected_ && cardAt(selected_).isDraft)
        dropDraft(selected_);
    else
        BlockCanvas::keyPressEvent(event);
}

QString RewriteRulesCanvas::invitation() const
{
    if (!isEditable())
        return {};
    if (std::ranges::any_of(scene_.cards(), &Card::isDraft))
        return tr("A dashed rule counts once its slots are filled. Escape gives the change up.");
    return scene_.cards().size() < 6 ? tr("Fill the empty slots to add a rule, or double-click to type one.")
                                     : QString();
}

} // namespace espalier
