#pragma once

#include "app/workbench/workbench.h"
#include "views/canvas/diagram_canvas.h"
#include "views/canvas/tree_canvas.h"

#include <QTemporaryDir>

class QAbstractItemView;

namespace espalier::testing {

/// Keeps settings out of the user's own, and finds the layout helper. Call once, with an application.
void isolateFromDesktop();

/// Uses a workbench as a person would: mouse and key events go in through its window.
class Driver {
public:
    Driver();
    /// Opens the document text and waits for its layout.
    explicit Driver(const std::string& text);

    Workbench& window() { return window_; }
    Workspace& workspace() { return window_.studio().workspace; }
    Playback& playback() { return window_.studio().playback; }
    DiagramCanvas& diagram();
    TreeCanvas& tree();
    const std::string& text() { return workspace().document().text(); }

    /// The visible widget with this object name. Throws if there is none.
    QWidget* widget(const char* name) const;
    template <class Widget> Widget* find(const char* name) const { return static_cast<Widget*>(widget(name)); }
    /// What a label says, without markup.
    QString label(const char* name) const;
    /// The subject's rules as the text has them, sorted, with "; " between.
    QString rules();
    QString term();

    // Places in the window.
    QPoint at(const Canvas& canvas, QPointF point) const;
    QPoint middleOf(const QWidget* widget, QPoint offset = {}) const;
    QPoint cell(const QAbstractItemView* view, int row, int column) const;
    QPoint state(const std::string& name);
    QPoint rim(const std::string& name);
    /// The rule's symbol in the diagram.
    QPoint rule(const std::string& text);
    /// A spot on the rule's line to a child, or to the parent, near the state.
    QPoint line(const std::string& rule, std::size_t child = Diagram::none);
    QPoint node(const Position& position);
    /// Empty space on the diagram canvas.
    QPoint nowhere();

    void click(QPoint point, Qt::KeyboardModifiers modifiers = {});
    void click(const char* name) { click(middleOf(widget(name))); }
    void doubleClick(QPoint point);
    void drag(QPoint from, QPoint to, Qt::KeyboardModifiers modifiers = {});
    /// Opens the context menu there, and clicks an entry.
    void chooseAt(QPoint point, const QString& entry);
    /// Clicks the entry of the open menu.
    void choose(const QString& entry);
    /// Through the menu bar.
    void choose(const QString& menu, const QString& entry);
    void showTab(const QString& title);
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    void type(const QString& ascii);
    /// Types and presses Enter.
    void enter(const QString& ascii);

    /// Runs `answer` on the next modal dialog, once it is shown. Answers are used in order.
    void expectDialog(std::function<void(QWidget&)> answer);
    void expectFileDialog(const QString& path);
    /// Waits until no job, layout or file is under way.
    void settle();

private:
    QWindow* keyWindow();

    Workbench window_;
    QTimer dialogWatch_;
    std::vector<std::function<void(QWidget&)>> answers_;
    QPointer<QWidget> answered_;
};

std::string exampleText(const QString& fileNamePart);

} // namespace espalier::testing
