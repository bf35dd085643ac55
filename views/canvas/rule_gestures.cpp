#include "views/canvas/diagram_gestures.h"

namespace espalier {
namespace {

using Part = DiagramHit::Part;

/// Drags an arrow from a fixed point, and marks what it would land on.
class ArrowGesture : public ClickGesture {
public:
    ArrowGesture(DiagramCanvas& canvas, QPointF from, OnClick onClick)
        : ClickGesture(std::move(onClick)), canvas_(canvas), from_(from)
    {
    }

    void move(QPointF point) override
    {
        to_ = point;
        target_ = canvas_.hitAt(point);
    }

    void drop(QPointF point, Qt::KeyboardModifiers /*modifiers*/) override
    {
        move(point);
        if (canvas_.rect().contains(canvas_.toWidget(point).toPoint()))
            land();
    }

    void decorate(Picture& picture) const override
    {
        const DiagramGeometry& geometry = canvas_.layout().geometry();
        if (target_.state)
            picture.nodes.insert(
                picture.nodes.begin(),
                {Picture::Outline::Round, grown(geometry.nodes[target_.node].box, 4), {}, {Mark::Offered}});
        else if (target_.part == Part::Shape && takesShapes())
            picture.nodes.insert(
                picture.nodes.begin(),
                {Picture::Outline::Box, grown(geometry.labels[target_.shape], 4), {}, {Mark::Offered}});
        else if (target_.part == Part::Line && takesShapes())
            picture.edges.push_back({geometry.links[target_.link].curve, false, false, {Mark::Offered}});
        picture.edges.push_back({Curve::line(from_, to_), true, true, {Mark::Used}});
    }

protected:
    virtual void land() = 0;
    virtual bool takesShapes() const { return graph().hasRankedRules(); }

    const GraphBlock& graph() const { return *canvas_.diagram().block; }
    std::string nameOf(StateId state) const { return graph().automaton.states()[state]; }
    QPointF centreOf(const DiagramHit& hit) const { return canvas_.layout().centres()[hit.node]; }

    static Picture arrowGhost(QPointF from, QPointF to)
    {
        Picture ghost;
        if (lengthOf(to - from) > 30)
            ghost.edges.push_back({Curve::line(from, to - unit(to - from) * 23), true, true, {Mark::Used}});
        return ghost;
    }

    DiagramCanvas& canvas_;
    QPointF from_;
    QPointF to_;
    DiagramHit target_;
};

class RuleGesture final : public ArrowGesture {
public:
    RuleGesture(DiagramCanvas& canvas, const DiagramHit& rim, OnClick onClick)
        : ArrowGesture(canvas, canvas.layout().centres()[rim.node], std::move(onClick)), source_(rim.state)
    {
    }

private:
    void land() override
    {
        if (target_.shape != Diagram::none && takesShapes()) {
            canvas_.edits().reshape(QObject::tr("Add child"), canvas_.rulesMeant(target_),
                                    [child = nameOf(source_)](NamedRule& rule) { rule.children.push_back(child); });
            return;
        }
        Placements wanted;
        const std::string targetName = target_.state ? nameOf(target_.state) : canvas_.edits().offeredStateName();
        const QPointF end = target_.state ? centreOf(target_) : to_;
        Picture ghost = arrowGhost(from_, end);
        if (!target_.state) {
            wanted[{targetName, {}}] = toPoint(to_);
            ghost.nodes.push_back(
                {Picture::Outline::Round, boxAround(to_, {44, 44}), Typeset::name(targetName), {Mark::Quiet}});
        }

        // The arrow runs the way states flow: from a child bottom-up, to a child top-down.
        const bool isTopDown = graph().automaton.isTopDown();
        NamedRule pattern{{}, {isTopDown ? targetName : nameOf(source_)}, isTopDown ? nameOf(source_) : targetName};
        const Selection& selection = canvas_.workspace().selection();
        if (takesShapes() && selection.states.size() > 1 && selection.has(isTopDown ? target_.state : source_)) {
            pattern.children.clear();
            for (const StateId state : selection.states)
                pattern.children.push_back(nameOf(state));
        }
        canvas_.askForRule(pattern, target_.state == source_ ? from_ - QPointF(0, 48) : (from_ + end) / 2, wanted,
                           std::move(ghost));
    }

    StateId source_;
};

class ConstantGesture final : public ArrowGesture {
public:
    ConstantGesture(DiagramCanvas& canvas, const DiagramHit& start, QPointF point, OnClick onClick)
        : ArrowGesture(canvas, point, std::move(onClick)), start_(start)
    {
    }

private:
    bool takesShapes() const override { return false; }

    void land() override
    {
        if (static_cast<bool>(start_.state) == static_cast<bool>(target_.state) || !graph().hasRankedRules())
            return;
        const DiagramHit& state = start_.state ? start_ : target_;
        const QPointF centre = centreOf(state);
        // A constant is a short arrow, however long the drag was.
        const QPointF away = (start_.state ? to_ : from_) - centre;
        const qreal radius = canvas_.layout().geometry().nodes[state.node].box.width() / 2;
        const QPointF at = centre + unit(away) * std::clamp(lengthOf(away), radius + 42, radius + 70);
        const std::string name = nameOf(state.state);
        canvas_.askForRule({{}, {}, name}, at, {{{name, std::vector<std::string>()}, toPoint(at)}},
                           arrowGhost(at, centre));
    }

    DiagramHit start_;
};

class RedirectGesture final : public ArrowGesture {
public:
    RedirectGesture(DiagramCanvas& canvas, const DiagramHit& line, QPointF point, OnClick onClick)
        : ArrowGesture(canvas, {}, std::move(onClick)), line_(line), link_(canvas.diagram().links[line.link])
    {
        const Curve& curve = canvas.layout().geometry().links[line.link].curve;
        const bool isUnary = canvas.diagram().shapes[line.shape].node == Diagram::none;
        const bool movesStart = isUnary ? lengthOf(point - curve.start()) < lengthOf(point - curve.end())
                                        : static_cast<bool>(canvas.diagram().nodes[link_.from].state);
        from_ = movesStart ? curve.end() : curve.start();
        child_ = !isUnary ? link_.child : movesStart != graph().automaton.isTopDown() ? 0 : Diagram::none;
    }

private:
    void land() override
    {
        const std::vector<RuleId> rules = canvas_.rulesMeant(line_);
        if (target_.state) {
            canvas_.edits().reshape(QObject::tr("Redirect"), rules,
                                    [this, name = nameOf(target_.state)](NamedRule& rule) {
                                        (child_ == Diagram::none ? rule.parent : rule.children[child_]) = name;
                                    });
            return;
        }
        if (target_.shape != line_.shape || link_.child == Diagram::none)
            return;
        const std::size_t arity = canvas_.diagram().shapes[line_.shape].children.size();
        const std::size_t sibling =
            target_.part == Part::Line ? canvas_.diagram().links[target_.link].child : (child_ + 1) % arity;
        if (sibling != Diagram::none && sibling != child_)
            canvas_.edits().reshape(QObject::tr("Reorder children"), rules,
                                    [&](NamedRule& rule) { std::swap(rule.children[child_], rule.children[sibling]); });
    }

    bool takesShapes() const override { return target_.shape == line_.shape && link_.child != Diagram::none; }

    DiagramHit line_;
    Diagram::Link link_;
    /// The child whose end is dragged; none for the parent's.
    std::size_t child_ = Diagram::none;
};

} // namespace

std::unique_ptr<Gesture> ruleGesture(DiagramCanvas& canvas, const DiagramHit& rim, OnClick onClick)
{
    return std::make_unique<RuleGesture>(canvas, rim, std::move(onClick));
}

std::unique_ptr<Gesture> constantGesture(DiagramCanvas& canvas, const DiagramHit& start, QPointF point, OnClick onClick)
{
    return std::make_unique<ConstantGesture>(canvas, start, point, std::move(onClick));
}

std::unique_ptr<Gesture> redirectGesture(DiagramCanvas& canvas, const DiagramHit& line, QPointF point, OnClick onClick)
{
    return std::make_unique<RedirectGesture>(canvas, line, point, std::move(onClick));
}

} // namespace espalier
