#pragma once

#include "model/studio.h"
#include "views/canvas/canvas.h"

namespace espalier {

/// The stack or memory of the selected node's branch in full, or else the one that the steps last touched.
class StorePanel : public Canvas {
    Q_OBJECT

public:
    explicit StorePanel(Studio& studio, QWidget* parent = nullptr);

    Picture picture() const override { return picture_; }

protected:
    std::unique_ptr<Gesture> beginGesture(QPointF /*point*/, Qt::KeyboardModifiers /*modifiers*/) override
    {
        return nullptr;
    }
    void doubleClick(QPointF /*point*/) override { fit(); }
    void fillMenu(QMenu& /*menu*/, std::optional<QPointF> /*point*/) override {}
    QString invitation() const override;
    void showEvent(QShowEvent* event) override;

private:
    void follow();

    Studio& studio_;
    Picture picture_;
};

} // namespace espalier
