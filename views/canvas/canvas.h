#pragma once

#include "views/canvas/gesture.h"
#include "views/canvas/inline_editor.h"
#include "views/editors/commands.h"

#include <QPointer>
#include <QWidget>
#include <optional>

class QMenu;

namespace espalier {

/// Shows a picture, with panning, zooming, one gesture at a time and a field for typing in place.
/// It keeps the picture fitted until the user pans or zooms.
class Canvas : public QWidget, public EditTarget {
    Q_OBJECT

public:
    explicit Canvas(QWidget* parent = nullptr);
    ~Canvas() override;

    QPointF toPicture(QPointF point) const { return (point - offset_) / scale_; }
    QPointF toWidget(QPointF point) const { return point * scale_ + offset_; }
    qreal scale() const { return scale_; }

    void fit();
    void zoomBy(qreal factor);
    /// Scrolls or zooms out, as little as will show the area.
    void reveal(const QRectF& area);
    void ask(Prompt prompt);

    /// What is on screen, without the gesture under way.
    virtual Picture picture() const = 0;

signals:
    /// What the user could do where the pointer is.
    void hinted(const QString& hint);

protected:
    virtual std::unique_ptr<Gesture> beginGesture(QPointF point, Qt::KeyboardModifiers modifiers) = 0;
    virtual void doubleClick(QPointF point) = 0;
    /// No point when the pointer has left.
    virtual void hover(std::optional<QPointF> /*point*/) {}
    /// No point when the menu was opened by key.
    virtual void fillMenu(QMenu& menu, std::optional<QPointF> point) = 0;
    virtual void navigate(QPointF /*direction*/, Qt::KeyboardModifiers /*modifiers*/) {}
    /// Shown in place of an empty picture, or below a small one.
    virtual QString invitation() const { return {}; }
    /// The area that fitting shows.
    virtual QRectF fitArea() const { return picture().bounds(); }
    /// Whether fitting may cut the bottom off to keep text legible.
    virtual bool scrollsDown() const { return false; }

    /// Ends the gesture and the prompt, because what they refer to has changed.
    void interrupt();
    void refit();
    bool isDragging() const { return gesture_ && hasMoved_; }
    bool isAsking() const { return editor_ != nullptr; }
    /// Whether the user has panned or zoomed since the last fit.
    bool hasBeenMoved() const { return !staysFitted_; }

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    void zoomAround(QPointF anchor, qreal factor);
    void setView(qreal scale, QPointF offset);

    qreal scale_ = 1;
    QPointF offset_;
    bool staysFitted_ = true;
    std::unique_ptr<Gesture> gesture_;
    QPointF pressedAt_;
    bool hasMoved_ = false;
    bool isPanning_ = false;
    QPointer<InlineEditor> editor_;
};

/// The index of the nearest of `points` that lies in `direction` from `from`.
std::optional<std::size_t> nearestTowards(std::span<const QPointF> points, QPointF from, QPointF direction);

} // namespace espalier
