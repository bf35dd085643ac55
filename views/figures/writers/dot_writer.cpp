#include "views/figures/writers/dot_writer.h"

#include "views/figures/tables/rule_table.h"
#include "views/figures/writers/decimals.h"
#include "views/figures/writers/sketch.h"
#include "views/layout/diagram_layout.h"
#include "views/picture/paint.h"
#include "views/picture/printable.h"

#include <QRegularExpression>

namespace espalier {
namespace {

using Outline = Picture::Outline;

/// In a label Graphviz would act on backslashes and on entities such as "&lt;".
QString dotString(QString text)
{
    static const QRegularExpression entity(R"(&(?=#?\w*;))");
    return '"' + text.replace('\\', "\\\\").replace('"', "\\\"").replace(entity, "&amp;") + '"';
}

QString dotPoint(QPointF point)
{
    return shortDecimal(point.x(), 1) + ',' + shortDecimal(-point.y(), 1);
}

class DotWriter {
public:
    explicit DotWriter(const FigureStyle& style) : ink_(style.ink())
    {
        const QString common = "fontname=\"Times-Roman\", fontcolor=" + colour(ink_.text);
        text_ = "// Made with Espalier.\ndigraph {\n";
        add("graph", {common, "bgcolor=" + (style.isTransparent ? "transparent" : colour(ink_.paper))});
        add("node", {common, "color=" + colour(ink_.text)});
        add("edge", {common, "color=" + colour(ink_.text), "arrowhead=vee", "arrowsize=0.7"});
    }

    void add(const QString& subject, const QStringList& attributes)
    {
        text_ += "  " + subject + (attributes.isEmpty() ? "" : " [" + attributes.join(", ") + ']') + ";\n";
    }

    void addAutomaton(const GraphBlock& graph, const StepLooks& looks)
    {
        const FiniteAutomaton& automaton = graph.automaton;
        IdVector<StateId, QString> ids;
        for (const StateId state : automaton.states().ids())
            ids.push_back(dotString(names_.fresh(printableText(automaton.states()[state]), {})));
        // Rules that differ only in their symbol share a shape, as on screen.
        std::map<std::tuple<std::vector<StateId>, StateId, bool>, std::vector<RuleId>> shapes;
        std::set<StateId> needed;
        for (const RuleId id : automaton.ruleIds()) {
            const Rule rule = automaton.rule(id);
            if (looks.of(id).opacity <= 0)
                continue;
            shapes[{{rule.children.begin(), rule.children.end()}, rule.parent, graph.readsNothing(id)}].push_back(id);
            needed.insert(rule.children.begin(), rule.children.end());
            needed.insert(rule.parent);
        }
        for (const StateId state : automaton.states().ids()) {
            if (looks.of(state).opacity > 0 || needed.contains(state))
                addState(graph, state, ids[state], looks.of(state));
        }
        for (const auto& [key, rules] : shapes)
            addRules(graph, rules, ids, looks);
        if (const Sentence legend = graph.legend(); !legend.isEmpty())
            add(freshId("legend"), {"shape=plain", "label=" + dotString(printableText(legend.plainText()))});
        for (const Note& note : graph.notes)
            add(freshId("note"), {"shape=note", "label=" + dotString(printableText(note.text))});
    }

    void addPicture(const Picture& picture)
    {
        // This engine takes all positions as given. Without the line, dot lays the graph out afresh.
        add("graph", {"layout=nop2", "outputorder=edgesfirst"});
        add("node", {"fixedsize=shape"});
        const Sketch sketch(picture);
        QStringList ids;
        for (const Sketch::Shape& shape : sketch.shapes) {
            const Picture::Node& node = shape.node;
            ids << dotString(names_.fresh(node.text.plainText(), node.outline == Outline::None ? "text" : ""));
            add(ids.back(), QStringList{"label=" + dotString(spellingOf(node.text)),
                                        "fontsize=" + QString::number(pixelSizeOf(node.text.style()) - 2),
                                        "pos=\"" + dotPoint(node.box.center()) + '"',
                                        "width=" + shortDecimal(node.box.width() / 72),
                                        "height=" + shortDecimal(node.box.height() / 72)} +
                                nodeLook(node.outline, node.look, node.isStruckOut));
        }
        for (const Sketch::Line& line : sketch.lines)
            addLine(line, ids);
    }

    QByteArray finish() const { return (text_ + "}\n").toUtf8(); }

private:
    static QString colour(const QColor& value) { return '"' + value.name() + '"'; }
    QString freshId(const char* prefix) { return dotString(names_.fresh({}, prefix)); }

    QStringList nodeLook(Outline outline, const Look& look, bool isStruckOut = false) const
    {
        const NodePaint paint(outline, look, ink_);
        const bool isState = outline == Outline::Round || outline == Outline::DoubleRound;
        QStringList attributes{!paint.hasOutline              ? "shape=none"
                               : isState                      ? "shape=ellipse"
                               : outline == Outline::Triangle ? "shape=triangle"
                                                              : "shape=box"};
        if (paint.text != ink_.text)
            attributes << "fontcolor=" + colour(paint.text);
        if (!paint.hasOutline)
            return attributes;
        QStringList styles;
        if (isRounded(outline) && !isState)
            styles << "rounded";
        if (paint.isDashed || isStruckOut)
            styles << "dashed";
        if (paint.fill != ink_.paper) {
            styles << "filled";
            attributes << "fillcolor=" + colour(paint.fill);
        }
        if (!styles.isEmpty())
            attributes << "style=" + dotString(styles.join(','));
        if (isDoubled(outline))
            attributes << "peripheries=2";
        return attributes + lineLook(paint.line, paint.width);
    }

    QStringList lineLook(const QColor& line, qreal width) const
    {
        QStringList attributes;
        if (line != ink_.text)
            attributes << "color=" + colour(line);
        if (width != 1)
            attributes << "penwidth=" + shortDecimal(width);
        return attributes;
    }

    QStringList edgeLook(const Look& look, bool hasArrow, bool isDashed) const
    {
        QStringList attributes = lineLook(ink_.tone(look).line, lineWidthOf(look));
        if (!hasArrow)
            attributes << "dir=none";
        if (isDashed)
            attributes << "style=dashed";
        return attributes;
    }

    void addState(const GraphBlock& graph, StateId state, const QString& id, const Look& look)
    {
        const std::vector<StateFlag> flags = graph.flags();
        const auto knows = [&](StateFlag flag) { return std::ranges::count(flags, flag) > 0; };
        const auto has = [&](StateFlag flag) { return knows(flag) && graph.hasFlag(state, flag); };
        const bool isAim = isDoubled(graph, state);
        const Outline outline = knows(StateFlag::Bob) && !has(StateFlag::Bob)
                                    ? (isAim ? Outline::DoubleSquare : Outline::Square)
                                    : (isAim ? Outline::DoubleRound : Outline::Round);
        add(id, QStringList{"label=" + dotString(printableText(graph.automaton.states()[state])), "width=0.5"} +
                    nodeLook(outline, look));
        if (has(StateFlag::Initial))
            addEntry(id, "", {});
        if (graph.automaton.otherwise() == state)
            addEntry(id, "otherwise", {"style=dashed"});
    }

    void addEntry(const QString& state, const QString& label, const QStringList& attributes)
    {
        const QString id = freshId("entry");
        add(id, {"label=" + dotString(label), "shape=plain"});
        add(id + " -> " + state, attributes);
    }

    void addRules(const GraphBlock& graph, std::span<const RuleId> rules, const IdVector<StateId, QString>& ids,
                  const StepLooks& looks)
    {
        QStringList labels;
        Look look;
        for (const RuleId rule : rules) {
            labels << dotString(printableText(ruleLabel(graph, rule).plainText())).mid(1).chopped(1);
            look.mark = std::max(look.mark, looks.of(rule).mark);
        }
        const QString label = "label=\"" + labels.join(graph.hasPlainLabels() ? ", " : "\\n") + '"';
        const Rule rule = graph.automaton.rule(rules.front());
        const bool isTopDown = graph.automaton.isTopDown();
        const auto link = [&](const QString& below, const QString& above, bool hasArrow, const QStringList& more) {
            add(isTopDown ? above + " -> " + below : below + " -> " + above,
                more + edgeLook(look, hasArrow, graph.readsNothing(rules.front())));
        };
        if (rule.children.size() == 1) {
            link(ids[rule.children[0]], ids[rule.parent], true, {label});
            return;
        }
        const QString id = freshId("rule");
        add(id, QStringList{label, "width=0.3", "height=0.3"} +
                    nodeLook(rule.children.empty() ? Outline::None : Outline::Box, look));
        link(id, ids[rule.parent], !isTopDown || rule.children.empty(), {});
        for (std::size_t child = 0; child < rule.children.size(); ++child)
            link(ids[rule.children[child]], id, isTopDown, {"label=" + QString::number(child), "fontsize=10"});
    }

    void addLine(const Sketch::Line& line, const QStringList& ids)
    {
        const Picture::Edge& edge = line.edge;
        const auto idOf = [&](std::size_t shape, QPointF point) {
            if (shape != Sketch::none)
                return ids[static_cast<qsizetype>(shape)];
            QString id = freshId("point");
            add(id, {"label=\"\"", "shape=plain", "pos=\"" + dotPoint(point) + '"'});
            return id;
        };
        std::vector<QPointF> controls = edge.curve.controls();
        QStringList points;
        if (edge.hasArrow) {
            points << "e," + dotPoint(edge.curve.end());
            controls.back() -= edge.curve.directionAt(1) * 7;
        }
        for (const QPointF control : controls)
            points << dotPoint(control);
        const QString from = idOf(line.from, edge.curve.start());
        add(from + " -> " + idOf(line.to, edge.curve.end()), edgeLook(edge.look, edge.hasArrow, edge.isDashed)
                                                                 << "pos=\"" + points.join(' ') + '"');
    }

    const Ink& ink_;
    ShapeNames names_;
    QString text_;
};

} // namespace

bool hasOnlyDiagrams(const Figure& figure)
{
    return !figure.parts.empty() && std::ranges::all_of(figure.parts, [](const Figure::Part& part) {
        return part.layout && part.layout->diagram().block;
    });
}

QByteArray toDot(const Storyboard& board, std::size_t index, const FigureStyle& style)
{
    const Figure& figure = board.figure();
    DotWriter writer(style);
    if (!hasOnlyDiagrams(figure)) {
        writer.addPicture(board.frame(index));
        return writer.finish();
    }
    writer.add("graph", {"rankdir=LR"});
    if (const Sentence caption = board.caption(index); !caption.isEmpty())
        writer.add("graph", {"label=" + dotString(printableText(caption.plainText()))});
    std::optional<Moment> moment;
    if (!figure.steps.empty())
        moment.emplace(figure.performance, figure.steps[index]);
    for (const Figure::Part& part : figure.parts)
        writer.addAutomaton(*part.layout->diagram().block, StepLooks(moment ? &*moment : nullptr, part.side));
    return writer.finish();
}

} // namespace espalier
