#include "views/editors/commands.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QLabel>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

namespace espalier {
namespace {

constexpr const char* reasonProperty = "unavailableBecause";

class ThemedIconEngine final : public QIconEngine {
public:
    explicit ThemedIconEngine(QString name) : name_(std::move(name)) {}

    QIconEngine* clone() const override { return new ThemedIconEngine(name_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        const QColor colour =
            QApplication::palette().color(mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active,
                                          mode == QIcon::Selected ? QPalette::HighlightedText : QPalette::ButtonText);
        QFile file(":/icons/" + name_ + ".svg");
        if (file.open(QIODevice::ReadOnly))
            QSvgRenderer(file.readAll().replace("currentColor", colour.name().toLatin1())).render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override
    {
        const QString key =
            QString("%1 %2 %3 %4").arg(name_).arg(size.width()).arg(mode).arg(QApplication::palette().cacheKey());
        QPixmap drawn;
        if (!QPixmapCache::find(key, &drawn)) {
            drawn = QPixmap(size);
            drawn.fill(Qt::transparent);
            QPainter painter(&drawn);
            paint(&painter, drawn.rect(), mode, state);
            painter.end();
            QPixmapCache::insert(key, drawn);
        }
        return drawn;
    }

private:
    QString name_;
};

/// Measuring rich text after every change would also take a good part of a frame.
class SteadyLabel final : public QLabel {
public:
    explicit SteadyLabel(int lineCount) : lineCount_(lineCount) { setTextFormat(Qt::RichText); }

    QSize sizeHint() const override { return {1, lineCount_ * (fontMetrics().lineSpacing() + 2)}; }
    QSize minimumSizeHint() const override { return sizeHint(); }
    bool hasHeightForWidth() const override { return false; }

private:
    int lineCount_;
};

} // namespace

QAction* addCommand(QWidget* owner, const char* id, const QString& text, const QList<QKeySequence>& keys,
                    const std::function<void()>& perform, Qt::ShortcutContext context)
{
    auto* action = new QAction(text, owner);
    action->setObjectName(id);
    action->setShortcuts(keys);
    action->setShortcutContext(context);
    action->setShortcutVisibleInContextMenu(true);
    QObject::connect(action, &QAction::triggered, owner, perform);
    owner->addAction(action);
    setUnavailable(action, {});
    return action;
}

void setUnavailable(QAction* action, const QString& reason)
{
    action->setEnabled(reason.isEmpty());
    if (action->property(reasonProperty) != reason)
        action->setProperty(reasonProperty, reason);
    const QString keys = action->shortcut().toString(QKeySequence::NativeText);
    const QString meaning = action->statusTip().isEmpty() ? action->text().remove('&') : action->statusTip();
    action->setToolTip(!reason.isEmpty() ? reason : keys.isEmpty() ? meaning : meaning + " (" + keys + ")");
}

QString whyUnavailable(const QAction* action)
{
    return action->property(reasonProperty).toString();
}

QIcon themedIcon(const QString& name)
{
    return QIcon(new ThemedIconEngine(name));
}

QLabel* makeSteadyLabel(int lineCount)
{
    return new SteadyLabel(lineCount);
}

QLabel* makeQuietLabel(const QString& text)
{
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setForegroundRole(QPalette::PlaceholderText);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

} // namespace espalier
