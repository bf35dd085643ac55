#pragma once

#include <QAction>
#include <functional>

class QLabel;

namespace espalier {

/// A view that the Edit menu acts on while it has the focus.
class EditTarget {
public:
    virtual ~EditTarget() = default;

    virtual void copySelected() {}
    virtual void pasteText(const QString& /*text*/) {}
    virtual void removeSelected() {}
    virtual void selectEverything() {}
};

/// An action whose object name is `id`, added to `owner`. With a widget context its keys work only while
/// `owner` has the focus, so a plain letter will do.
QAction* addCommand(QWidget* owner, const char* id, const QString& text, const QList<QKeySequence>& keys,
                    const std::function<void()>& perform, Qt::ShortcutContext context = Qt::WindowShortcut);

/// Greys the action out with this reason, or enables it if the reason is empty.
void setUnavailable(QAction* action, const QString& reason);
QString whyUnavailable(const QAction* action);

/// An icon from the resources, in the colour of the text around it.
QIcon themedIcon(const QString& name);

/// A label in the quiet colour that never makes its parent wider.
QLabel* makeQuietLabel(const QString& text = {});

/// A rich-text label, `lineCount` lines high at least, whose text never resizes anything.
QLabel* makeSteadyLabel(int lineCount);

} // namespace espalier
