#include "views/scenes/diagram_scene.h"

#include "formats/document/unfinished.h"
#include "formats/text/splice.h"

namespace espalier {
namespace {

using Outline = Picture::Outline;

constexpr qreal notePadding = 8;
constexpr qreal noteLineHeight = 19;

std::vector<Typeset> noteLines(const Note& note)
{
    constexpr qreal widest = 260;
    std::vector<Typeset> lines;
    for (std::size_t start = 0; start <= note.text.size(); start = lineEnd(note.text, start) + 1) {
        const Sentence paragraph(Span{start, lineEnd(note.text, start)}.of(note.text));
        for (Typeset& line : Typeset::lines(paragraph, TextStyle::Small, widest))
            lines.push_back(std::move(line));
    }
    return lines;
}

QRectF boxOf(const Note& note, const std::vector<Typeset>& lines)
{
    qreal width = 20;
    for (const Typeset& line : lines)
        width = std::max(width, line.size().width());
    return {QPointF(note.position.x, note.position.y),
            QSizeF(width, noteLineHeight * static_cast<qreal>(lines.size())) +
                2 * QSizeF(notePadding, notePadding - 2)};
}

class DiagramScene {
public:
    DiagramScene(const DiagramLayout& layout, const Moment* moment, Side side, const Pointing& pointing)
        : diagram_(layout.diagram()), geometry_(layout.geometry()), moment_(moment), looks_(moment, side),
          pointing_(pointing)
    {
    }

    Picture draw()
    {
        for (const Diagram::Shape& shape : diagram_.shapes)
            shapeLooks_.push_back(lookOf(shape));
        for (std::size_t link = 0; link < diagram_.links.size(); ++link)
            drawLink(link);
        for (std::size_t shape = 0; shape < diagram_.shapes.size(); ++shape)
            drawShape(shape);
        for (std::size_t node = 0; node < diagram_.nodes.size() && diagram_.nodes[node].state; ++node)
            drawState(node);
        if (!geometry_.otherwiseArrow.isEmpty()) {
            const Look look{.mark = Mark::Quiet, .opacity = looks_.of(diagram_.block->automaton.otherwise()).opacity};
            picture_.edges.push_back({geometry_.otherwiseArrow, true, true, look});
            picture_.addText(otherwiseText(), geometry_.otherwiseLabel.center(), look);
        }
        for (std::size_t note = 0; note < diagram_.block->notes.size(); ++note)
            drawNote(note);
        drawLegend();
        picture_.reserved = picture_.bounds();
        if (moment_ && moment_->phase < 1)
            drawTokens();
        std::erase_if(picture_.nodes, [](const Picture::Node& node) { return node.look.opacity <= 0; });
        std::erase_if(picture_.edges, [](const Picture::Edge& edge) { return edge.look.opacity <= 0; });
        return std::move(picture_);
    }

private:
    bool isSelected(RuleId rule) const { return pointing_.selection && pointing_.selection->rules.contains(rule); }

    Look lookOf(const Diagram::Shape& shape)
    {
        Look look{.opacity = 0};
        for (const RuleId rule : shape.rules) {
            const Look own = looks_.of(rule);
            look.mark = std::max(look.mark, own.mark);
            look.opacity = std::max(look.opacity, own.opacity);
            look.isSelected = look.isSelected || isSelected(rule);
        }
        const bool touchesHovered =
            shape.parent == pointing_.hovered || std::ranges::count(shape.children, pointing_.hovered) > 0;
        if (touchesHovered) {
            nearHovered_.insert(shape.children.begin(), shape.children.end());
            nearHovered_.insert(shape.parent);
        }
        if (look.opacity > 0) {
            neededStates_.insert(neededStates_.end(), shape.children.begin(), shape.children.end());
            neededStates_.push_back(shape.parent);
        }
        if (look.mark == Mark::Plain && (pointing_.hovered ? !touchesHovered : looks_.usesRules()))
            look.strength = pointing_.hovered ? 0.22 : 0.5;
        return look;
    }

    void drawLink(std::size_t index)
    {
        const Diagram::Link& link = diagram_.links[index];
        const Look& look = shapeLooks_[link.shape];
        picture_.edges.push_back(
            {geometry_.links[index].curve, link.hasArrow, diagram_.shapes[link.shape].isSilent, look});
        if (link.child != Diagram::none)
            picture_.addText(childNumberText(link.child), geometry_.links[index].number.center(),
                             {.mark = look.mark == Mark::Plain ? Mark::Quiet : look.mark,
                              .opacity = look.opacity,
                              .strength = look.strength});
    }

    void drawShape(std::size_t index)
    {
        const Diagram::Shape& shape = diagram_.shapes[index];
        const Look& look = shapeLooks_[index];
        const bool isAllSelected = std::ranges::all_of(shape.rules, [&](RuleId rule) { return isSelected(rule); });
        if (shape.children.size() > 1)
            picture_.nodes.push_back({Outline::Box,
                                      geometry_.labels[index],
                                      {},
                                      {look.mark, -1, isAllSelected, look.opacity, look.strength}});
        for (const Diagram::Shape::Label& label : shape.labels) {
            Look own = looks_.of(label.rule);
            own.isSelected = !isAllSelected && isSelected(label.rule);
            own.opacity = std::min(own.opacity, look.opacity);
            own.strength = own.mark == look.mark ? look.strength : 0.35;
            picture_.addText(label.text, geometry_.labels[index].center() + label.offset, own);
        }
    }

    void drawState(std::size_t index)
    {
        const StateId state = diagram_.nodes[index].state;
        const DiagramGeometry::Node& placed = geometry_.nodes[index];
        Look look = looks_.of(state);
        if (look.opacity == 0 && std::ranges::count(neededStates_, state) > 0)
            look.opacity = 1;
        if (std::ranges::any_of(gapsOf(*diagram_.block), [&](const auto& gap) { return gap.state == state; }))
            look.mark = Mark::Failed;
        look.isSelected = pointing_.linked.contains(state) || (pointing_.selection && pointing_.selection->has(state));
        if (pointing_.hovered && state != pointing_.hovered && !nearHovered_.contains(state))
            look.strength = 0.3;
        const bool isDouble = isDoubled(*diagram_.block, state);
        const Outline outline = diagram_.graph.nodes[index].isSquare
                                    ? (isDouble ? Outline::DoubleSquare : Outline::Square)
                                    : (isDouble ? Outline::DoubleRound : Outline::Round);
        picture_.nodes.push_back({outline, placed.box, diagram_.nodes[index].name, look});
        if (!placed.entry.isEmpty())
            picture_.edges.push_back({placed.entry, true, false, {.opacity = look.opacity, .strength = look.strength}});

        if (moment_ && !moment_->performance->tree)
            picture_.reserved |= placed.tag;
        if (const std::string tag = looks_.tagOf(state); !tag.empty())
            picture_.addText(Typeset::name(tag, TextStyle::Small), placed.tag.center(),
                             {look.mark == Mark::Produced ? Mark::Produced
                              : look.group < 0            ? Mark::Used
                                                          : Mark::Plain,
                              look.group, false, look.opacity});
    }

    void drawNote(std::size_t index)
    {
        const Note& note = diagram_.block->notes[index];
        const std::vector<Typeset> lines = noteLines(note);
        const QRectF box = boxOf(note, lines);
        picture_.nodes.push_back({Outline::Note,
                                  box,
                                  {},
                                  {.isSelected = pointing_.selection && pointing_.selection->notes.contains(index)}});
        QPointF pen = box.topLeft() + QPointF(notePadding, notePadding - 2 + noteLineHeight / 2);
        for (const Typeset& line : lines) {
            picture_.addText(line, pen + QPointF(line.size().width() / 2, 0));
            pen.ry() += noteLineHeight;
        }
    }

    void drawLegend()
    {
        const Sentence legend = diagram_.block->legend();
        if (legend.isEmpty() || diagram_.nodes.empty())
            return;
        const Typeset text = Typeset::sentence(legend, TextStyle::Small);
        const QRectF above = picture_.bounds();
        picture_.addText(text, {above.center().x(), above.bottom() + 6 + text.size().height() / 2}, {Mark::Quiet});
    }

    /// Dots run into a box during the first half of the step, and out of it during the second.
    void drawTokens()
    {
        for (std::size_t index = 0; index < diagram_.links.size(); ++index) {
            const Diagram::Link& link = diagram_.links[index];
            const Diagram::Shape& shape = diagram_.shapes[link.shape];
            const bool isWhole = shape.children.size() < 2;
            const qreal position = isWhole ? moment_->phase : 2 * moment_->phase - (link.from == shape.node ? 1 : 0);
            if (shapeLooks_[link.shape].mark == Mark::Used && position > 0 && position < 1)
                picture_.nodes.push_back({Outline::Token,
                                          boxAround(geometry_.links[index].curve.at(position), {8, 8}),
                                          {},
                                          {Mark::Produced}});
        }
    }

    const Diagram& diagram_;
    const DiagramGeometry& geometry_;
    const Moment* moment_;
    StepLooks looks_;
    const Pointing& pointing_;
    std::vector<Look> shapeLooks_;
    std::set<StateId> nearHovered_;
    std::vector<StateId> neededStates_;
    Picture picture_;
};

} // namespace

Picture diagramPicture(const DiagramLayout& layout, const Moment* moment, Side side, const Pointing& pointing)
{
    if (!layout.diagram().block || !layout.isPlaced())
        return {};
    return DiagramScene(layout, moment, side, pointing).draw();
}

QRectF noteBox(const Note& note)
{
    return boxOf(note, noteLines(note));
}

std::optional<Focus> focusFor(const Diagram& diagram, const Moment& moment, Side side)
{
    const std::vector<RuleId>& rules = moment.rulesUsed(side);
    if (!diagram.centre || rules.empty() || rules.front().index() >= diagram.block->automaton.ruleCount() ||
        diagram.shapeOf(rules.front()) != Diagram::none)
        return std::nullopt;
    return Focus{{}, rules.front()};
}

} // namespace espalier
