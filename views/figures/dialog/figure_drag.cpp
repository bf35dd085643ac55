#include "views/figures/dialog/figure_drag.h"

#include "views/figures/exporters.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDrag>
#include <QMimeData>
#include <QMouseEvent>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QUrl>
#include <list>

namespace espalier {
namespace {

class DragWatch final : public QObject {
public:
    DragWatch(QWidget* widget, std::function<void()> start) : QObject(widget), start_(std::move(start))
    {
        widget->installEventFilter(this);
    }

    bool eventFilter(QObject* watched, QEvent* event) override
    {
        const QEvent::Type type = event->type();
        if (type != QEvent::MouseButtonPress && type != QEvent::MouseButtonRelease && type != QEvent::MouseMove)
            return false;
        const auto* mouse = static_cast<QMouseEvent*>(event);
        const bool isHeld = mouse->buttons().testFlag(Qt::LeftButton) && static_cast<QWidget*>(watched)->isEnabled();
        if (type != QEvent::MouseMove || !isHeld) {
            pressedAt_ = isHeld ? std::optional(mouse->position()) : std::nullopt;
            return false;
        }
        if (!pressedAt_ || (mouse->position() - *pressedAt_).manhattanLength() < 2 * QApplication::startDragDistance())
            return false;
        pressedAt_.reset();
        if (auto* button = qobject_cast<QAbstractButton*>(watched))
            button->setDown(false);
        start_();
        return true;
    }

private:
    std::function<void()> start_;
    std::optional<QPointF> pressedAt_;
};

} // namespace

void onDragFrom(QWidget* widget, std::function<void()> start)
{
    new DragWatch(widget, std::move(start));
}

std::unique_ptr<QMimeData> dragDataOf(FigureExport& figure, const QString& name)
{
    // The receiver may read the file at any time after the drop, so each drag has a folder of its own.
    static std::list<QTemporaryDir> folders;
    static const QRegularExpression unsafe(R"([^\p{L}\p{N}_-]+)");
    auto data = figure.imageData();
    const QTemporaryDir& folder = folders.emplace_back();
    if (!folder.isValid())
        return data;
    const QString path =
        folder.filePath((name.isEmpty() ? QString("figure") : name.left(60)).replace(unsafe, "-") + ".png");
    writeNumberedFiles(path, 1, 0, [&](std::size_t) { return data->data("image/png"); }, {});
    data->setUrls({QUrl::fromLocalFile(path)});
    return data;
}

void dragFigure(QWidget* source, std::unique_ptr<QMimeData> data)
{
    auto* drag = new QDrag(source);
    drag->setPixmap(QPixmap::fromImage(
        qvariant_cast<QImage>(data->imageData()).scaled(200, 140, Qt::KeepAspectRatio, Qt::SmoothTransformation)));
    drag->setHotSpot({-12, -12});
    drag->setMimeData(data.release());
    drag->exec(Qt::CopyAction);
}

} // namespace espalier
