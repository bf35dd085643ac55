#pragma once

#include "model/studio.h"
#include "views/canvas/canvas.h"
#include "views/canvas/diagram_hit.h"
#include "views/scenes/highlights.h"

namespace espalier {

/// Shows an automaton with the steps of the timeline on it. States can be moved, but nothing is edited.
class DiagramView : public Canvas {
    Q_OBJECT

public:
    DiagramView(Studio& studio, Side side, QWidget* parent = nullptr);

    /// `name` tells objects apart. Null shows nothing.
    void setBlock(const std::string& name, std::shared_ptr<const GraphBlock> block);
    DiagramLayout& layout() { return layout_; }
    const DiagramLayout& layout() const { return layout_; }
    const Diagram& diagram() const { return layout_.diagram(); }
    DiagramHit hitAt(QPointF point) const { return espalier::hitAt(layout_, point, 1 / scale()); }
    /// Marks the states that a state elsewhere came from.
    void setLinked(std::span<const std::string> states);

    Picture picture() const override;

signals:
    /// Where the state under the pointer came from; empty when there is none.
    void originHovered(const espalier::Origin& origin);

protected:
    std::unique_ptr<Gesture> beginGesture(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void hover(std::optional<QPointF> point) override;
    void fillMenu(QMenu& menu, std::optional<QPointF> point) override;
    QString invitation() const override;

    /// The moment to draw, or null if the steps are about another automaton.
    virtual const Moment* moment() const;
    virtual const Selection* selection() const { return nullptr; }
    const Origin* originOf(StateId state) const;
    /// Takes a choice, or goes to the step that made what was clicked. Returns whether it was a choice.
    bool followClick(const DiagramHit& hit);

    Studio& studio_;
    DiagramLayout layout_;
    DiagramHit hovered_;

private:
    Side side_;
    std::set<StateId> linked_;
};

} // namespace espalier
