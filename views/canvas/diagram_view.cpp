#include "views/canvas/diagram_view.h"

#include "model/qt_text.h"
#include "views/scenes/diagram_scene.h"

#include <QMenu>

namespace espalier {
namespace {

/// Moves one node of a diagram that is not in the document.
class NudgeGesture final : public ClickGesture {
public:
    NudgeGesture(DiagramLayout& layout, std::size_t node, std::function<void()> onClick)
        : ClickGesture(std::move(onClick)), layout_(layout), node_(node)
    {
    }

    void move(QPointF point) override
    {
        Centres centres = layout_.centres();
        centres[node_] = point.toPoint();
        layout_.preview(centres);
    }
    void drop(QPointF /*point*/, Qt::KeyboardModifiers /*modifiers*/) override
    {
        layout_.remember(layout_.positions());
    }
    void cancel() override { layout_.restore(); }

private:
    DiagramLayout& layout_;
    std::size_t node_;
};

} // namespace

DiagramView::DiagramView(Studio& studio, Side side, QWidget* parent) : Canvas(parent), studio_(studio), side_(side)
{
    setAccessibleName(tr("Automaton diagram"));
    connect(&layout_, &DiagramLayout::changed, this, qOverload<>(&QWidget::update));
    connect(&layout_, &DiagramLayout::refocused, this, [this] {
        interrupt();
        hovered_ = {};
    });
    connect(&studio.workspace, &Workspace::aboutToChange, this, &DiagramView::interrupt);
    connect(&layout_, &DiagramLayout::replaced, this, &Canvas::fit);
    connect(&layout_, &DiagramLayout::troubled, &studio.workspace, &Workspace::refuse);
    connect(&studio.playback, &Playback::momentChanged, this, qOverload<>(&QWidget::update));
    connect(&studio.playback, &Playback::stepChanged, this, [this] {
        if (const auto focus = moment() ? focusFor(diagram(), *moment(), side_) : std::nullopt;
            focus && !isDragging() && !isAsking())
            layout_.setFocus(*focus);
    });
}

void DiagramView::setBlock(const std::string& name, std::shared_ptr<const GraphBlock> block)
{
    interrupt();
    hovered_ = {};
    linked_.clear();
    layout_.setBlock(name, std::move(block));
}

void DiagramView::setLinked(std::span<const std::string> states)
{
    linked_.clear();
    for (const std::string& name : diagram().block ? states : std::span<const std::string>())
        linked_.insert(diagram().block->automaton.states().find(name));
    update();
}

const Moment* DiagramView::moment() const
{
    const Moment* now = studio_.playback.moment();
    return now && (side_ != Side::Product || now->performance->outcome.product == diagram().block) ? now : nullptr;
}

Picture DiagramView::picture() const
{
    const bool dims = hovered_.part == DiagramHit::Part::State && !isDragging() && !isAsking();
    return diagramPicture(layout_, moment(), side_, {selection(), dims ? hovered_.state : StateId(), linked_});
}

const Origin* DiagramView::originOf(StateId state) const
{
    if (!state)
        return nullptr;
    const std::vector<Origin>& origins = diagram().block->origins;
    const auto found = std::ranges::find(origins, diagram().block->automaton.states()[state], &Origin::state);
    return found == origins.end() ? nullptr : &*found;
}

bool DiagramView::followClick(const DiagramHit& hit)
{
    if (!moment())
        return false;
    const std::vector<RuleId> rules =
        hit.shape == Diagram::none ? std::vector<RuleId>() : diagram().shapes[hit.shape].rules;
    Director& director = studio_.director;
    if (side_ == Side::Subject && (director.pickWhere([&](const Choice& choice) {
            return hit.rule && choice.rule == hit.rule;
        }) || director.pickWhere([&](const Choice& choice) {
            return choice.rule ? std::ranges::count(rules, choice.rule) > 0 : hit.state && choice.state == hit.state;
        }) || director.pickWhere([&](const Choice& choice) {
            return hit.state && !choice.node && choice.state == hit.state && !diagram().block->hasLabels();
        })))
        return true;
    // While drawing, the run waits at its start, and a click on a state only selects it.
    if (hit.state && (studio_.playback.step() > 0 || !moment()->performance->tree))
        studio_.playback.goToFact({{}, hit.state, side_});
    return false;
}

std::unique_ptr<Gesture> DiagramView::beginGesture(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const DiagramHit hit = hitAt(point);
    const auto onClick = [this, hit] { followClick(hit); };
    if (hit.node != Diagram::none)
        return std::make_unique<NudgeGesture>(layout_, hit.node, onClick);
    return hit.part == DiagramHit::Part::Nothing ? nullptr : std::make_unique<ClickGesture>(onClick);
}

void DiagramView::doubleClick(QPointF point)
{
    if (const StateId state = hitAt(point).state)
        layout_.setFocus({state, {}});
}

void DiagramView::hover(std::optional<QPointF> point)
{
    const DiagramHit before = std::exchange(hovered_, point ? hitAt(*point) : DiagramHit());
    if (before.part != hovered_.part || before.state != hovered_.state || before.link != hovered_.link)
        update();
    if (before.state == hovered_.state)
        return;
    const Origin* origin = originOf(hovered_.state);
    Sentence tip;
    for (std::size_t index = 0; origin && index < origin->sources.size(); ++index) {
        const Origin::Source& source = origin->sources[index];
        const Sentence states =
            source.states.empty()
                ? say("no state")
                : Sentence().list(source.states, 12, [](const std::string& state) { return Name{state}; });
        tip = index == 0 ? say("From %1 of %2", states, source.object)
                         : say("%1 and %2 of %3", tip, states, source.object);
    }
    setToolTip(tip.isEmpty() ? QString() : toRichText(tip));
    emit originHovered(origin ? *origin : Origin());
}

void DiagramView::fillMenu(QMenu& menu, std::optional<QPointF> point)
{
    if (const StateId state = point ? hitAt(*point).state : StateId(); state && diagram().centre)
        menu.addAction(tr("Show this state's neighbourhood"), this, [this, state] { layout_.setFocus({state, {}}); });
}

QString DiagramView::invitation() const
{
    if (!layout_.isPlaced())
        return tr("Laying out…");
    if (!diagram().centre)
        return {};
    return tr("Around %1: %2 of %3 rules. Pick a rule in the table, or right-click a state, to look elsewhere.")
        .arg(toQt(diagram().block->automaton.states()[diagram().centre]))
        .arg(diagram().drawnRuleCount)
        .arg(diagram().block->automaton.ruleCount());
}

} // namespace espalier
