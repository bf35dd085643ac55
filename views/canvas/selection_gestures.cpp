#include "views/canvas/diagram_gestures.h"
#include "views/scenes/diagram_scene.h"

namespace espalier {
namespace {

class MoveGesture final : public ClickGesture {
public:
    MoveGesture(DiagramCanvas& canvas, const DiagramHit& grabbed, QPointF point, OnClick onGrab, OnClick onClick)
        : ClickGesture(std::move(onClick)), canvas_(canvas), onGrab_(std::move(onGrab)), grabbed_(grabbed.node),
          pressedAt_(point), before_(canvas.layout().centres())
    {
    }

    void move(QPointF point) override
    {
        if (onGrab_)
            std::exchange(onGrab_, nullptr)();
        offset_ = (point - pressedAt_).toPoint();
        guides_.clear();
        if (grabbed_ != Diagram::none) {
            snap({1, 0});
            snap({0, 1});
        }
        canvas_.setNoteOffset(offset_);
        canvas_.layout().preview(moved(offset_));
    }

    void drop(QPointF point, Qt::KeyboardModifiers /*modifiers*/) override
    {
        move(point);
        canvas_.setNoteOffset({});
        canvas_.edits().move(moved(offset_), offset_);
    }

    void cancel() override
    {
        canvas_.setNoteOffset({});
        canvas_.layout().restore();
    }

    void decorate(Picture& picture) const override
    {
        const QPointF centre = grabbed_ == Diagram::none ? QPointF() : before_[grabbed_] + offset_;
        for (const QPointF other : guides_) {
            const QPointF beyond = unit(other - centre) * 44;
            picture.edges.push_back(
                {Curve::line(centre - beyond, other + beyond), false, true, {.mark = Mark::Offered, .opacity = 0.45}});
        }
    }

private:
    Centres moved(QPointF offset) const
    {
        return movedSelection(canvas_.diagram(), before_, canvas_.workspace().selection(), offset);
    }

    /// Lines the grabbed node up, along one axis, with a node that stays.
    void snap(QPointF axis)
    {
        const Centres probe = moved({1, 1});
        qreal nearest = 6 / canvas_.scale();
        std::optional<QPointF> partner;
        for (std::size_t node = 0; node < before_.size(); ++node) {
            const qreal apart = QPointF::dotProduct(before_[node] - before_[grabbed_] - offset_, axis);
            if (probe[node] == before_[node] && std::abs(apart) < std::abs(nearest)) {
                nearest = apart;
                partner = before_[node];
            }
        }
        if (partner) {
            offset_ += axis * nearest;
            guides_.push_back(*partner);
        }
    }

    DiagramCanvas& canvas_;
    OnClick onGrab_;
    std::size_t grabbed_;
    QPointF pressedAt_;
    Centres before_;
    QPointF offset_;
    std::vector<QPointF> guides_;
};

class RubberBandGesture final : public ClickGesture {
public:
    RubberBandGesture(DiagramCanvas& canvas, QPointF corner, Selection kept, OnClick onClick)
        : ClickGesture(std::move(onClick)), canvas_(canvas), corner_(corner), kept_(std::move(kept))
    {
    }

    void move(QPointF point) override
    {
        band_ = QRectF(corner_, point).normalized();
        canvas_.workspace().select(selectionWithin(canvas_.layout(), band_, kept_));
    }

    void decorate(Picture& picture) const override
    {
        picture.nodes.push_back({Picture::Outline::Box, band_, {}, {.mark = Mark::Used, .opacity = 0.35}});
    }

private:
    DiagramCanvas& canvas_;
    QPointF corner_;
    Selection kept_;
    QRectF band_;
};

} // namespace

std::unique_ptr<Gesture> moveGesture(DiagramCanvas& canvas, const DiagramHit& grabbed, QPointF point, OnClick onGrab,
                                     OnClick onClick)
{
    return std::make_unique<MoveGesture>(canvas, grabbed, point, std::move(onGrab), std::move(onClick));
}

std::unique_ptr<Gesture> rubberBandGesture(DiagramCanvas& canvas, QPointF corner, Selection kept, OnClick onClick)
{
    return std::make_unique<RubberBandGesture>(canvas, corner, std::move(kept), std::move(onClick));
}

Centres movedSelection(const Diagram& diagram, Centres centres, const Selection& selection, QPointF offset)
{
    for (std::size_t node = 0; node < centres.size(); ++node) {
        bool moves = selection.has(diagram.nodes[node].state);
        if (const std::size_t index = diagram.nodes[node].shape; index != Diagram::none) {
            const Diagram::Shape& shape = diagram.shapes[index];
            const auto isChosen = [&](StateId state) { return selection.has(state); };
            moves = (isChosen(shape.parent) && std::ranges::all_of(shape.children, isChosen)) ||
                    std::ranges::any_of(shape.rules, [&](RuleId rule) { return selection.rules.contains(rule); });
        }
        if (moves)
            centres[node] += offset;
    }
    return centres;
}

Selection selectionWithin(const DiagramLayout& layout, const QRectF& area, Selection selection)
{
    const Diagram& diagram = layout.diagram();
    if (!diagram.block || !layout.isPlaced())
        return selection;
    for (std::size_t node = 0; node < diagram.nodes.size(); ++node) {
        if (const StateId state = diagram.nodes[node].state;
            state && area.contains(layout.centres()[node]) && !selection.has(state))
            selection.states.push_back(state);
    }
    for (std::size_t shape = 0; shape < diagram.shapes.size(); ++shape) {
        if (area.contains(layout.geometry().labels[shape].center()))
            selection.rules.insert(diagram.shapes[shape].rules.begin(), diagram.shapes[shape].rules.end());
    }
    for (std::size_t note = 0; note < diagram.block->notes.size(); ++note) {
        if (area.contains(noteBox(diagram.block->notes[note]).center()))
            selection.notes.insert(note);
    }
    return selection;
}

} // namespace espalier
