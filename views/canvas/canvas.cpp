#include "views/canvas/canvas.h"

#include "views/picture/ink.h"

#include <QApplication>
#include <QCompleter>
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>

namespace espalier {
namespace {

constexpr qreal margin = 18;
constexpr qreal smallestScale = 0.02;
constexpr qreal largestScale = 6;
constexpr qreal largestFittedScale = 1.2;

} // namespace

Canvas::Canvas(QWidget* parent) : QWidget(parent)
{
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(140, 120);
}

Canvas::~Canvas()
{
    // Losing the focus now must not commit to a canvas that is half gone.
    if (editor_) {
        editor_->disconnect(this);
        editor_->dismiss();
    }
}

void Canvas::fit()
{
    staysFitted_ = true;
    const QRectF area = fitArea();
    const int invitationHeight = area.isEmpty() || invitation().isEmpty() ? 0 : 2 * fontMetrics().height();
    const QRectF room = grown(rect(), -margin).adjusted(0, 0, 0, -invitationHeight);
    if (area.isEmpty()) {
        setView(1, room.center());
        return;
    }
    const qreal byHeight = std::max(room.height() / area.height(), scrollsDown() ? 0.85 : 0);
    const qreal scale = std::clamp(std::min(room.width() / area.width(), byHeight), smallestScale, largestFittedScale);
    const QPointF centred = room.center() - area.center() * scale;
    setView(scale, {centred.x(), std::max(centred.y(), room.top() - area.top() * scale)});
}

void Canvas::refit()
{
    staysFitted_ ? fit() : update();
}

void Canvas::zoomBy(qreal factor)
{
    zoomAround(QRectF(rect()).center(), factor);
}

void Canvas::reveal(const QRectF& area)
{
    const QRectF shown(toWidget(area.topLeft()), toWidget(area.bottomRight()));
    if (area.isNull() || QRectF(rect()).contains(shown))
        return;
    const QRectF room = grown(rect(), -margin);
    if (shown.width() > room.width() || shown.height() > room.height()) {
        fit();
        return;
    }
    setView(scale_,
            offset_ + QPointF(std::max(0.0, room.left() - shown.left()) + std::min(0.0, room.right() - shown.right()),
                              std::max(0.0, room.top() - shown.top()) + std::min(0.0, room.bottom() - shown.bottom())));
}

void Canvas::zoomAround(QPointF anchor, qreal factor)
{
    staysFitted_ = false;
    const qreal scale = std::clamp(scale_ * factor, smallestScale, largestScale);
    setView(scale, anchor - toPicture(anchor) * scale);
}

void Canvas::setView(qreal scale, QPointF offset)
{
    scale_ = scale;
    offset_ = offset;
    if (editor_) {
        const QPoint corner = toWidget(editor_->prompt().at).toPoint() - editor_->rect().center();
        editor_->move(std::clamp(corner.x(), 0, std::max(0, width() - editor_->width())),
                      std::clamp(corner.y(), 0, std::max(0, height() - editor_->height())));
    }
    update();
}

void Canvas::ask(Prompt prompt)
{
    interrupt();
    editor_ = new InlineEditor(std::move(prompt), this);
    connect(editor_, &InlineEditor::closed, this, [this] {
        editor_ = nullptr;
        update();
    });
    setView(scale_, offset_);
    editor_->show();
    editor_->setFocus();
    if (editor_->completer() && editor_->text().isEmpty())
        editor_->completer()->complete();
}

void Canvas::interrupt()
{
    if (const auto gesture = std::move(gesture_); gesture && hasMoved_)
        gesture->cancel();
    if (editor_ && !editor_->isCommitting())
        editor_->dismiss();
    update();
}

bool Canvas::event(QEvent* event)
{
    if (event->type() == QEvent::NativeGesture) {
        if (const auto* pinch = static_cast<QNativeGestureEvent*>(event);
            pinch->gestureType() == Qt::ZoomNativeGesture) {
            zoomAround(pinch->position(), 1 + pinch->value());
            return true;
        }
    }
    if (event->type() == QEvent::ShortcutOverride && gesture_) {
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

void Canvas::paintEvent(QPaintEvent* /*event*/)
{
    const Ink& ink = Ink::of(palette());
    QPainter painter(this);
    painter.fillRect(rect(), ink.paper);
    Picture shown = picture();
    if (const QString text = invitation(); !text.isEmpty() && !editor_) {
        painter.setPen(ink.quiet);
        painter.drawText(
            grown(rect(), -10),
            Qt::AlignHCenter | Qt::TextWordWrap | (shown.nodes.empty() ? Qt::AlignVCenter : Qt::AlignBottom), text);
    }
    if (isDragging())
        gesture_->decorate(shown);
    if (editor_)
        shown.add(editor_->prompt().ghost, {});
    painter.translate(offset_);
    painter.scale(scale_, scale_);
    paintPicture(painter, shown, ink, QRectF(toPicture({}), toPicture(rect().bottomRight())));
}

void Canvas::resizeEvent(QResizeEvent* /*event*/)
{
    refit();
}

void Canvas::mousePressEvent(QMouseEvent* event)
{
    if (editor_)
        editor_->leave();
    interrupt();
    pressedAt_ = event->position();
    hasMoved_ = false;
    isPanning_ = event->button() == Qt::MiddleButton ||
                 (event->button() == Qt::LeftButton && event->modifiers() == Qt::AltModifier);
    if (event->button() == Qt::LeftButton && !isPanning_) {
        gesture_ = beginGesture(toPicture(pressedAt_), event->modifiers());
        isPanning_ = !gesture_;
    }
}

void Canvas::mouseMoveEvent(QMouseEvent* event)
{
    if (isPanning_) {
        staysFitted_ = false;
        setView(scale_, offset_ + event->position() - std::exchange(pressedAt_, event->position()));
    } else if (gesture_) {
        constexpr qreal dragDistance = 5;
        hasMoved_ = hasMoved_ || lengthOf(event->position() - pressedAt_) >= dragDistance;
        if (hasMoved_) {
            gesture_->move(toPicture(event->position()));
            update();
        }
    } else if (!isAsking()) {
        hover(toPicture(event->position()));
    }
}

void Canvas::mouseReleaseEvent(QMouseEvent* event)
{
    isPanning_ = false;
    if (const auto gesture = std::move(gesture_))
        hasMoved_ ? gesture->drop(toPicture(event->position()), event->modifiers()) : gesture->click();
    update();
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (editor_)
        editor_->leave();
    interrupt();
    if (event->button() == Qt::LeftButton)
        doubleClick(toPicture(event->position()));
}

void Canvas::leaveEvent(QEvent* /*event*/)
{
    if (isAsking())
        return;
    hover(std::nullopt);
    emit hinted({});
}

// A wheel zooms. A touchpad scrolls, and zooms by pinching or with Ctrl.
void Canvas::wheelEvent(QWheelEvent* event)
{
    const bool isTouchpad = event->device() && event->device()->type() == QInputDevice::DeviceType::TouchPad;
    if ((isTouchpad || scrollsDown() || event->modifiers() == Qt::ShiftModifier) &&
        event->modifiers() != Qt::ControlModifier) {
        staysFitted_ = false;
        setView(scale_, offset_ + (event->pixelDelta().isNull() ? event->angleDelta() / 2 : event->pixelDelta()));
    } else {
        zoomAround(event->position(), std::pow(1.0015, event->angleDelta().y()));
    }
}

void Canvas::keyPressEvent(QKeyEvent* event)
{
    static const std::map<int, QPointF> arrows{
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
    if (event->key() == Qt::Key_Escape && gesture_)
        interrupt();
    else if (const auto arrow = arrows.find(event->key());
             arrow != arrows.end() && !gesture_ && !event->modifiers().testFlag(Qt::AltModifier))
        navigate(arrow->second, event->modifiers());
    else
        QWidget::keyPressEvent(event);
}

void Canvas::contextMenuEvent(QContextMenuEvent* event)
{
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->setToolTipsVisible(true);
    fillMenu(*menu,
             event->reason() == QContextMenuEvent::Mouse ? std::optional(toPicture(event->pos())) : std::nullopt);
    menu->addSeparator();
    menu->addAction(tr("Fit to window"), this, &Canvas::fit);
    menu->popup(event->globalPos());
}

std::optional<std::size_t> nearestTowards(std::span<const QPointF> points, QPointF from, QPointF direction)
{
    std::optional<std::size_t> nearest;
    qreal least = HUGE_VAL;
    for (std::size_t index = 0; index < points.size(); ++index) {
        const qreal ahead = QPointF::dotProduct(points[index] - from, direction);
        const qreal effort = ahead + 2 * std::abs(QPointF::dotProduct(points[index] - from, normalOf(direction)));
        if (ahead > 1 && effort < least) {
            least = effort;
            nearest = index;
        }
    }
    return nearest;
}

} // namespace espalier
