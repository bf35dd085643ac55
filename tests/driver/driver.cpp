#include "tests/driver/driver.h"

#include "app/workbench/theme.h"
#include "formats/text/term.h"
#include "model/qt_text.h"
#include "views/panels/gallery.h"
#include "views/panels/stage.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QLabel>
#include <QMenuBar>
#include <QSettings>
#include <QTabBar>
#include <QTest>
#include <QTextDocumentFragment>

namespace espalier::testing {
namespace {

[[noreturn]] void missing(const QString& what)
{
    throw std::runtime_error("not in the window: " + what.toStdString());
}

QAction* actionCalled(const QWidget* menu, const QString& text)
{
    for (QAction* action : menu ? menu->actions() : QList<QAction*>()) {
        if (action->text().remove('&').startsWith(text) && action->isEnabled())
            return action;
    }
    missing(text);
}

} // namespace

void isolateFromDesktop()
{
    static const QTemporaryDir settings;
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, settings.path());
    QApplication::setOrganizationName("Espalier");
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    static const QTemporaryDir data;
    qputenv("XDG_DATA_HOME", QFile::encodeName(data.path()));
    qputenv("ESPALIER_LAYOUT_HELPER",
            QFile::encodeName(QApplication::applicationDirPath() + "/../bin/espalier-layout"));
    applyTheme(Theme::Light);
}

std::string exampleText(const QString& fileNamePart)
{
    for (const Example& example : allExamples()) {
        if (example.path.contains(fileNamePart))
            return example.text;
    }
    missing(fileNamePart);
}

Driver::Driver()
{
    window_.resize(1366, 768);
    window_.show();
    window_.activateWindow(); // There may be no window manager to do it.
    if (!QTest::qWaitForWindowActive(&window_))
        missing("the focus");
    QObject::connect(&dialogWatch_, &QTimer::timeout, [this] {
        QWidget* dialog = QApplication::activeModalWidget();
        if (!dialog || dialog == answered_ || answers_.empty())
            return;
        answered_ = dialog;
        // Not from this timer, which must go on while the answer opens the next dialog.
        QTimer::singleShot(0, dialog, [dialog, answer = answers_.front()] { answer(*dialog); });
        answers_.erase(answers_.begin());
        dialogWatch_.setSingleShot(answers_.empty());
    });
}

Driver::Driver(const std::string& text) : Driver()
{
    window_.files().start("Test", text);
    settle();
}

DiagramCanvas& Driver::diagram()
{
    return window_.stage().diagramCanvas();
}

TreeCanvas& Driver::tree()
{
    return window_.stage().treeCanvas();
}

QWidget* Driver::widget(const char* name) const
{
    for (QWidget* found : window_.findChildren<QWidget*>(name)) {
        if (found->isVisible())
            return found;
    }
    missing(name);
}

QString Driver::label(const char* name) const
{
    const auto* shown = find<QLabel>(name);
    return shown->textFormat() == Qt::RichText ? QTextDocumentFragment::fromHtml(shown->text()).toPlainText()
                                               : shown->text();
}

QString Driver::rules()
{
    QStringList lines;
    for (const RuleId id : workspace().graph()->automaton.ruleIds())
        lines << toQt(workspace().graph()->ruleText(namedRule(workspace().graph()->automaton, id)));
    lines.sort();
    return lines.join("; ");
}

QString Driver::term()
{
    return workspace().tree() ? toQt(writeTerm(*workspace().tree())) : QString();
}

QPoint Driver::at(const Canvas& canvas, QPointF point) const
{
    return canvas.mapTo(&window_, canvas.toWidget(point).toPoint());
}

QPoint Driver::middleOf(const QWidget* widget, QPoint offset) const
{
    return widget->mapTo(&window_, widget->rect().center() + offset);
}

QPoint Driver::cell(const QAbstractItemView* view, int row, int column) const
{
    const QModelIndex index = view->model()->index(row, column);
    const_cast<QAbstractItemView*>(view)->scrollTo(index);
    return view->viewport()->mapTo(&window_, view->visualRect(index).center());
}

QPoint Driver::state(const std::string& name)
{
    const std::size_t node = diagram().diagram().nodeOf(workspace().graph()->automaton.states().find(name));
    return at(diagram(), diagram().layout().centres().at(node));
}

QPoint Driver::rim(const std::string& name)
{
    const std::size_t node = diagram().diagram().nodeOf(workspace().graph()->automaton.states().find(name));
    const QRectF box = diagram().layout().geometry().nodes.at(node).box;
    return at(diagram(), {box.center().x(), box.bottom() - 3});
}

QPoint Driver::rule(const std::string& text)
{
    const RuleId id = findRule(workspace().graph()->automaton, workspace().graph()->parseRule(text));
    const std::size_t shape = diagram().diagram().shapeOf(id);
    for (const Diagram::Shape::Label& label : diagram().diagram().shapes.at(shape).labels) {
        if (label.rule == id)
            return at(diagram(), diagram().layout().geometry().labels[shape].center() + label.offset);
    }
    missing(toQt(text));
}

QPoint Driver::line(const std::string& rule, std::size_t child)
{
    const Diagram& drawn = diagram().diagram();
    const std::size_t shape =
        drawn.shapeOf(findRule(workspace().graph()->automaton, workspace().graph()->parseRule(rule)));
    for (std::size_t link = 0; link < drawn.links.size(); ++link) {
        if (drawn.links[link].shape == shape && drawn.links[link].child == child)
            return at(diagram(), diagram().layout().geometry().links[link].curve.at(
                                     drawn.nodes[drawn.links[link].to].state ? 0.7 : 0.3));
    }
    missing(toQt(rule));
}

QPoint Driver::node(const Position& position)
{
    return at(tree(), tree().centreOf(nodeAt(*tree().scene().tree(), position)));
}

QPoint Driver::nowhere()
{
    return diagram().mapTo(&window_, QPoint(4, 4));
}

void Driver::click(QPoint point, Qt::KeyboardModifiers modifiers)
{
    QTest::mouseClick(window_.windowHandle(), Qt::LeftButton, modifiers, point);
    QApplication::processEvents();
}

void Driver::doubleClick(QPoint point)
{
    QTest::mouseDClick(window_.windowHandle(), Qt::LeftButton, {}, point);
    QApplication::processEvents();
}

void Driver::drag(QPoint from, QPoint to, Qt::KeyboardModifiers modifiers)
{
    QWindow* window = window_.windowHandle();
    QTest::mousePress(window, Qt::LeftButton, modifiers, from);
    QTest::mouseMove(window, (from + to) / 2 + QPoint(9, 9));
    QTest::mouseMove(window, to);
    QTest::mouseRelease(window, Qt::LeftButton, modifiers, to);
    QApplication::processEvents();
}

void Driver::chooseAt(QPoint point, const QString& entry)
{
    QTest::mousePress(window_.windowHandle(), Qt::RightButton, {}, point);
    QTest::mouseRelease(window_.windowHandle(), Qt::RightButton, {}, point);
    choose(entry);
}

void Driver::choose(const QString& entry)
{
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    QAction* action = actionCalled(menu, entry);
    const QPoint point = menu->actionGeometry(action).center();
    QTest::mouseMove(menu->windowHandle(), point);
    QTest::mouseClick(menu->windowHandle(), Qt::LeftButton, {}, point);
    QApplication::processEvents();
}

void Driver::choose(const QString& menu, const QString& entry)
{
    const QMenuBar* bar = window_.menuBar();
    click(bar->mapTo(&window_, bar->actionGeometry(actionCalled(bar, menu)).center()));
    choose(entry);
}

void Driver::showTab(const QString& title)
{
    for (const QTabBar* bar : window_.findChildren<QTabBar*>()) {
        for (int tab = 0; tab < bar->count(); ++tab) {
            if (bar->isTabVisible(tab) && bar->tabText(tab).startsWith(title)) {
                click(bar->mapTo(&window_, bar->tabRect(tab).center()));
                return;
            }
        }
    }
    missing(title);
}

// The offscreen platform gives popups the focus and does not hand it back, as a desktop would.
QWindow* Driver::keyWindow()
{
    if (!QApplication::activePopupWidget() && QApplication::focusWindow() != window_.windowHandle()) {
        window_.activateWindow();
        QApplication::processEvents();
    }
    return window_.windowHandle();
}

void Driver::press(Qt::Key key, Qt::KeyboardModifiers modifiers)
{
    QTest::keyClick(keyWindow(), key, modifiers);
    QApplication::processEvents();
    QApplication::processEvents();
}

void Driver::type(const QString& ascii)
{
    for (const QChar character : ascii)
        QTest::keyClick(keyWindow(), character.toLatin1());
}

void Driver::enter(const QString& ascii)
{
    type(ascii);
    press(Qt::Key_Return);
}

void Driver::expectDialog(std::function<void(QWidget&)> answer)
{
    answers_.push_back(std::move(answer));
    dialogWatch_.setSingleShot(false);
    dialogWatch_.start(5);
}

void Driver::expectFileDialog(const QString& path)
{
    expectDialog([path](QWidget& dialog) {
        auto* field = dialog.findChild<QLineEdit*>("fileNameEdit");
        field->setText(path);
        QTest::keyClick(field, Qt::Key_Return);
    });
}

void Driver::settle()
{
    const auto isIdle = [this] {
        const Studio& studio = window_.studio();
        return !window_.files().isBusy() && !studio.director.isBusy() && !studio.checks.isBusy() &&
               std::ranges::none_of(window_.findChildren<DiagramView*>(),
                                    [](const DiagramView* view) { return view->layout().isBusy(); });
    };
    if (!QTest::qWaitFor(isIdle, 60'000))
        missing("an end to the work");
    // Widgets that the work added are shown, and then laid out, by posted events.
    QApplication::processEvents();
    QApplication::processEvents();
}

} // namespace espalier::testing
