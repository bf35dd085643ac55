#include "tests/driver/driver.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"
#include "views/panels/gallery.h"
#include "views/panels/stage.h"

#include <QDialog>
#include <QMenuBar>
#include <QThread>

using namespace espalier;
using namespace espalier::testing;
using reference::below;

namespace {

/// Clicks, drags, types and triggers commands at random. It keeps away from files, the theme and the windows of the
/// Teach menu.
class Monkey {
public:
    Monkey(Driver& user, std::mt19937& random) : user_(user), random_(random)
    {
        for (const QAction* menu : user.window().menuBar()->actions()) {
            if (!QStringList{"&File", "&Teach", "&View", "&Help"}.contains(menu->text()))
                commands_ << menu->menu()->actions() << menu->menu()->findChildren<QAction*>();
        }
        commands_ << user.diagram().actions() << user.tree().actions()
                  << user.window().findChild<QAction*>("copyFigure");
        commands_.removeIf(
            [](const QAction* action) { return action->menu() || action->objectName() == "addFromFile"; });
        QObject::connect(&dialogCloser_, &QTimer::timeout, [] {
            if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget()))
                dialog->accept();
            else if (QApplication::activePopupWidget() && QThread::currentThread()->loopLevel() > 0)
                QApplication::activePopupWidget()->close();
        });
        dialogCloser_.start(2);
    }

    void act()
    {
        static constexpr std::array keys{Qt::Key_Return, Qt::Key_Return, Qt::Key_Escape, Qt::Key_Delete, Qt::Key_Left,
                                         Qt::Key_Down,   Qt::Key_Up,     Qt::Key_Tab,    Qt::Key_F2};
        static constexpr std::array words{"f", "a", "q1", "g(a)", "a, ", "(", "\"", "->", "}", "\\neg", "#"};
        static constexpr std::array modifiers{Qt::NoModifier, Qt::NoModifier, Qt::ShiftModifier, Qt::ControlModifier};
        if (auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget()); menu && !menu->actions().isEmpty()) {
            const QPointer<QAction> action = anyOf(menu->actions());
            menu->close();
            action->trigger();
        }
        const std::size_t choice = below(random_, 14);
        if (choice < 3) {
            user_.click(anyPoint(), anyOf(modifiers));
        } else if (choice < 4) {
            user_.doubleClick(anyPoint());
        } else if (choice < 7) {
            const QPoint from = anyPoint();
            user_.drag(from, anyPoint(), anyOf(modifiers));
        } else if (choice < 8) {
            user_.press(anyOf(keys));
        } else if (choice < 10) {
            user_.enter(anyOf(words));
        } else if (choice < 11) {
            QTest::mouseClick(user_.window().windowHandle(), Qt::RightButton, {}, anyPoint());
        } else {
            anyOf(commands_)->trigger();
        }
        QApplication::processEvents();
    }

private:
    template <class List> typename List::value_type anyOf(const List& list)
    {
        return *std::next(list.begin(),
                          static_cast<std::ptrdiff_t>(below(random_, static_cast<std::size_t>(list.size()))));
    }

    /// Mostly on something that is drawn, else anywhere below the tool bar.
    QPoint anyPoint()
    {
        const std::vector<Canvas*> canvases = user_.window().stage().shownCanvases();
        const Canvas* canvas = canvases.empty() ? nullptr : anyOf(canvases);
        if (const Picture picture = canvas ? canvas->picture() : Picture();
            !picture.nodes.empty() && below(random_, 3) > 0) {
            const QRectF box = anyOf(picture.nodes).box;
            const QPointF point = !picture.edges.empty() && below(random_, 4) == 0 ? anyOf(picture.edges).curve.at(0.4)
                                  : below(random_, 2) == 0                         ? box.center()
                                                           : QPointF(box.center().x(), box.bottom() - 2);
            if (canvas->rect().contains(canvas->toWidget(point).toPoint()))
                return user_.at(*canvas, point);
        }
        const auto x = static_cast<int>(below(random_, 1366));
        return {x, 70 + static_cast<int>(below(random_, 660))};
    }

    Driver& user_;
    std::mt19937& random_;
    QList<QAction*> commands_;
    QTimer dialogCloser_;
};

} // namespace

class MonkeyTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { isolateFromDesktop(); }

    /// ESPALIER_MONKEY_ACTIONS makes it longer, for a run under the sanitizers.
    void afterRandomUseUndoRestoresTheDocument()
    {
        const int actionCount = std::max(25, qEnvironmentVariableIntValue("ESPALIER_MONKEY_ACTIONS"));
        const std::vector<Example> examples = allExamples();
        std::size_t next = 0;
        int editCount = 0;
        forEachSeed(static_cast<unsigned>(examples.size()), [&](std::mt19937& random) {
            const std::string& text = examples[next++].text;
            Driver user(text);
            Monkey monkey(user, random);
            for (int action = 0; action < actionCount; ++action)
                monkey.act();
            while (QWidget* popup = QApplication::activePopupWidget())
                popup->close();
            user.window().studio().director.cancel();
            editCount += user.workspace().document().history().index();
            user.workspace().document().history().setIndex(0);
            COMPARE_TEXT(user.text(), text);
        });
        QVERIFY(editCount > 20);
    }
};

QTEST_MAIN(MonkeyTest)
#include "monkey_test.moc"
