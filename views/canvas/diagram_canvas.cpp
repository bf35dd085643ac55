#include "views/canvas/diagram_canvas.h"

#include "model/fragments.h"
#include "model/qt_text.h"
#include "views/canvas/diagram_gestures.h"
#include "views/scenes/diagram_scene.h"

#include <QApplication>
#include <QClipboard>

namespace espalier {
namespace {

using Part = DiagramHit::Part;

QString hintFor(const DiagramHit& hit)
{
    switch (hit.part) {
    case Part::Rim:
        return QObject::tr("Drag to a state to add a rule, or onto a rule to give it another child.");
    case Part::State:
        return QObject::tr(
            "Drag to move, double-click to rename, right-click for more. Drag from the rim to add a rule.");
    case Part::Shape:
        return QObject::tr("Double-click to change the symbols.");
    case Part::Line:
        return QObject::tr("Drag the line's end to another state, or onto a sibling line to swap the two.");
    case Part::Note:
        return QObject::tr("Drag to move, double-click to edit.");
    case Part::Nothing:
        break;
    }
    return QObject::tr("Double-click to add a state. Shift-drag to a state to add a constant. Alt-drag to pan.");
}

} // namespace

DiagramCanvas::DiagramCanvas(Studio& studio, QWidget* parent)
    : DiagramView(studio, Side::Subject, parent), edits_(studio.workspace, layout_)
{
    setObjectName("diagramCanvas");
    addCommands();
    connect(&studio.workspace, &Workspace::subjectChanged, this, &DiagramCanvas::followSubject);
    connect(&studio.workspace, &Workspace::selectionChanged, this, &DiagramCanvas::followSelection);
    connect(&studio.workspace.document(), &Document::replaced, &layout_, &DiagramLayout::clear);
    connect(&layout_, &DiagramLayout::tidied, this,
            [this](const Placements& positions) { edits_.place(tr("Tidy"), positions); });
    followSubject();
    followSelection();
}

void DiagramCanvas::followSubject()
{
    // The first state of a new document must stay under the pointer, so that is no new picture to fit.
    const bool isBeingDrawn = isAsking();
    const QSignalBlocker blocker(isBeingDrawn ? &layout_ : nullptr);
    setBlock(workspace().subject().name, workspace().graph());
    if (!hasBeenMoved() && layout_.isPlaced()) {
        QRectF nodes;
        for (const DiagramGeometry::Node& node : layout_.geometry().nodes)
            nodes |= node.box;
        reveal(nodes);
    }
}

void DiagramCanvas::followSelection()
{
    updateCommands();
    update();
    const Selection& chosen = *selection();
    if (!diagram().centre || diagram().block != workspace().graph())
        return;
    if (chosen.rules.size() == 1 && diagram().shapeOf(*chosen.rules.begin()) == Diagram::none)
        layout_.setFocus({{}, *chosen.rules.begin()});
    else if (chosen.states.size() == 1 && diagram().nodeOf(chosen.states[0]) == Diagram::none)
        layout_.setFocus({chosen.states[0], {}});
}

const Moment* DiagramCanvas::moment() const
{
    const Moment* now = DiagramView::moment();
    return now && !now->performance->outcome.shownSubject ? now : nullptr;
}

void DiagramCanvas::keepPositions()
{
    for (const auto& unsaved : layout_.unsavedPositions()) {
        const DocumentEntry* entry = workspace().document().lastGood().find(unsaved.first);
        if (!entry || !entry->as<GraphBlock>() || workspace().document().hasErrors())
            continue;
        workspace().edit(tr("Keep positions"), [&](const ParsedDocument& document) {
            GraphEditor editor(std::string(entry->span.of(document.text)), entry->as<GraphBlock>());
            editor.setPlacements(unsaved.second);
            return withObjectReplaced(document, *entry, editor.text());
        });
    }
}

Picture DiagramCanvas::picture() const
{
    Picture shown = DiagramView::picture();
    if (!noteOffset_.isNull()) {
        for (const std::size_t note : selection()->notes)
            shown.nodes.push_back({Picture::Outline::Note,
                                   noteBox(diagram().block->notes[note]).translated(noteOffset_),
                                   {},
                                   {.opacity = 0.7}});
    }
    if (isDragging() || isAsking() || !layout_.isPlaced())
        return shown;
    if (hovered_.part == Part::Rim) {
        const QPointF centre = layout_.centres()[hovered_.node];
        shown.nodes.insert(shown.nodes.begin(),
                           {Picture::Outline::Round,
                            boxAround(centre, layout_.geometry().nodes[hovered_.node].box.size() + QSizeF(9, 9)),
                            {},
                            {Mark::Used}});
    } else if (hovered_.part == Part::Line) {
        const Diagram::Link& link = diagram().links[hovered_.link];
        const Curve& curve = layout_.geometry().links[hovered_.link].curve;
        for (const auto& [node, distance] : {std::pair(link.from, 14.0), std::pair(link.to, -14.0)}) {
            if (diagram().nodes[node].state)
                shown.nodes.push_back({Picture::Outline::Token,
                                       boxAround(curve.at(curve.positionAfter(distance)), {6, 6}),
                                       {},
                                       {Mark::Used}});
        }
    }
    return shown;
}

std::vector<RuleId> DiagramCanvas::rulesMeant(const DiagramHit& hit) const
{
    const std::vector<RuleId>& all = diagram().shapes[hit.shape].rules;
    std::vector<RuleId> meant = all;
    std::erase_if(meant, [&](RuleId rule) { return !selection()->rules.contains(rule); });
    return !meant.empty() ? meant : hit.rule ? std::vector{hit.rule} : all;
}

bool DiagramCanvas::isSelected(const DiagramHit& hit) const
{
    if (hit.shape != Diagram::none)
        return std::ranges::any_of(diagram().shapes[hit.shape].rules,
                                   [&](RuleId rule) { return selection()->rules.contains(rule); });
    return hit.state ? selection()->has(hit.state) : selection()->notes.contains(hit.note);
}

void DiagramCanvas::selectAt(const DiagramHit& hit, Qt::KeyboardModifiers modifiers)
{
    const bool toggles = modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
    Selection chosen = toggles ? *selection() : Selection();
    if (hit.state && std::erase(chosen.states, hit.state) == 0)
        chosen.states.push_back(hit.state);
    if (hit.part == Part::Note && chosen.notes.erase(hit.note) == 0)
        chosen.notes.insert(hit.note);
    if (hit.shape != Diagram::none) {
        for (const RuleId rule : hit.rule ? std::vector{hit.rule} : diagram().shapes[hit.shape].rules) {
            if (chosen.rules.erase(rule) == 0)
                chosen.rules.insert(rule);
        }
    }
    workspace().select(std::move(chosen));
}

std::unique_ptr<Gesture> DiagramCanvas::beginGesture(QPointF point, Qt::KeyboardModifiers modifiers)
{
    if (!layout_.isPlaced())
        return nullptr;
    const DiagramHit hit = hitAt(point);
    const auto onClick = [this, hit, modifiers] {
        if (modifiers != Qt::NoModifier || !followClick(hit))
            selectAt(hit, modifiers);
    };
    if (modifiers == Qt::ShiftModifier && (hit.part == Part::Nothing || hit.state))
        return constantGesture(*this, hit, point, onClick);
    if (hit.part == Part::Nothing)
        return rubberBandGesture(*this, point, modifiers == Qt::ControlModifier ? *selection() : Selection(), onClick);
    if (hit.part == Part::Rim)
        return ruleGesture(*this, hit, onClick);
    if (hit.part == Part::Line)
        return redirectGesture(*this, hit, point, onClick);
    if (hit.part == Part::Shape && hit.node == Diagram::none)
        return std::make_unique<ClickGesture>(onClick);
    const auto onGrab = [this, hit] {
        if (!isSelected(hit))
            selectAt({hit.part, hit.node, hit.state, hit.shape, {}, hit.link, hit.note}, {});
    };
    return moveGesture(*this, hit, point, onGrab, onClick);
}

void DiagramCanvas::doubleClick(QPointF point)
{
    const DiagramHit hit = hitAt(point);
    hit.part == Part::Nothing ? askForState(point) : askToEdit(hit);
}

void DiagramCanvas::hover(std::optional<QPointF> point)
{
    DiagramView::hover(point);
    setCursor(hovered_.part == Part::Rim ? Qt::CrossCursor : Qt::ArrowCursor);
    emit hinted(hintFor(hovered_));
}

DiagramHit DiagramCanvas::selectedPart() const
{
    const Selection& chosen = *selection();
    if (!layout_.isPlaced())
        return {};
    if (!chosen.states.empty() && diagram().nodeOf(chosen.states.back()) != Diagram::none)
        return {.part = Part::State, .node = diagram().nodeOf(chosen.states.back()), .state = chosen.states.back()};
    if (const std::size_t shape = chosen.rules.empty() ? Diagram::none : diagram().shapeOf(*chosen.rules.begin());
        shape != Diagram::none)
        return {.part = Part::Shape, .node = diagram().shapes[shape].node, .shape = shape};
    return chosen.notes.empty() ? DiagramHit() : DiagramHit{.part = Part::Note, .note = *chosen.notes.begin()};
}

QPointF DiagramCanvas::centreOf(const DiagramHit& hit) const
{
    if (hit.part == Part::Note)
        return noteBox(diagram().block->notes[hit.note]).center();
    return hit.state ? layout_.centres()[hit.node] : layout_.geometry().labels[hit.shape].center();
}

QPointF DiagramCanvas::freeSpot() const
{
    const QPointF middle = toPicture(QRectF(rect()).center());
    QPointF spot = middle;
    const auto isNear = [&](QPointF centre) { return lengthOf(centre - spot) < 130; };
    for (int turn = 0; std::ranges::any_of(layout_.centres(), isNear); ++turn)
        spot = middle + polar(140 + 8 * turn, 0.785 * turn);
    return spot;
}

void DiagramCanvas::navigate(QPointF direction, Qt::KeyboardModifiers modifiers)
{
    if (!diagram().block || !layout_.isPlaced())
        return;
    if (modifiers.testFlag(Qt::ControlModifier)) {
        constexpr qreal stride = 10;
        edits_.move(movedSelection(diagram(), layout_.centres(), *selection(), direction * stride), direction * stride,
                    Document::Merge::WhileTyping);
        return;
    }
    std::vector<DiagramHit> parts;
    for (std::size_t node = 0; node < diagram().nodes.size() && diagram().nodes[node].state; ++node)
        parts.push_back({.part = Part::State, .node = node, .state = diagram().nodes[node].state});
    const bool extends = modifiers.testFlag(Qt::ShiftModifier);
    for (std::size_t shape = 0; !extends && shape < diagram().shapes.size(); ++shape)
        parts.push_back({.part = Part::Shape, .shape = shape});
    for (std::size_t note = 0; !extends && note < diagram().block->notes.size(); ++note)
        parts.push_back({.part = Part::Note, .note = note});
    std::vector<QPointF> centres;
    centres.reserve(parts.size());
    for (const DiagramHit& part : parts)
        centres.push_back(centreOf(part));
    const DiagramHit current = selectedPart();
    const auto next = current.part == Part::Nothing ? std::optional<std::size_t>(0)
                                                    : nearestTowards(centres, centreOf(current), direction);
    if (next && *next < parts.size()) {
        selectAt(parts[*next], modifiers);
        reveal(boxAround(centres[*next], {60, 60}));
    }
}

QString DiagramCanvas::invitation() const
{
    if (QString general = DiagramView::invitation(); !general.isEmpty())
        return general;
    if (diagram().nodes.empty())
        return tr("Double-click to add a state.");
    const auto isBox = [](const Diagram::Shape& shape) { return shape.children.size() > 1; };
    if (diagram().shapes.size() > 5 || !diagram().block->about.empty() || std::ranges::any_of(diagram().shapes, isBox))
        return {};
    return diagram().block->hasRankedRules()
               ? tr("Drag from a state's rim to add a rule, or onto a rule to add a child.\n"
                    "Shift-drag from empty space to a state to add a constant.")
               : tr("Drag from a state's rim to a state to add a rule.");
}

void DiagramCanvas::copySelected()
{
    if (const std::string text = workspace().graph() ? copiedText(workspace(), layout_.positions()) : ""; !text.empty())
        QApplication::clipboard()->setText(toQt(text));
}

void DiagramCanvas::pasteText(const QString& text)
{
    if (edits_.paste(text))
        reveal(picture().bounds());
}

void DiagramCanvas::selectEverything()
{
    workspace().select(selectionWithin(layout_, QRectF(-1e9, -1e9, 2e9, 2e9), {}));
}

} // namespace espalier
