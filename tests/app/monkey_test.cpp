#include "tests/driver/driver.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"
#include "views/panels/gallery.h"
#include "views/panels/stage.h"

#include <QAbstractButton>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QThread>

using namespace espalier;
using namespace espalier::testing;
using reference::below;

namespace {

/// Clicks, drags, types and triggers commands at random, in the workbench and in the windows that it opens.
class Monkey {
public:
    Monkey(Driver& user, std::mt19937& random) : user_(user), random_(random)
    {
        for (const QAction* menu : user.window().menuBar()->actions())
            commands_ << menu->menu()->actions() << menu->menu()->findChildren<QAction*>();
        commands_ << user.diagram().actions() << user.tree().actions();
        commands_.removeIf([](const QAction* action) { return action->menu() || action->objectName() == "quit"; });
        // Queued, since an answer may open the next dialog, and a timer does not fire within its own slot.
        QObject::connect(
            &dialogCloser_, &QTimer::timeout, &dialogCloser_, [this] { answerDialog(); }, Qt::QueuedConnection);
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
        if (QWidget* other = otherWindow()) {
            actIn(*other);
            return;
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
            anyOfferedCommand()->trigger();
        }
        QApplication::processEvents();
    }

private:
    void answerDialog()
    {
        QWidget* dialog = QApplication::activeModalWidget();
        if (auto* files = qobject_cast<QFileDialog*>(dialog)) {
            const QString path =
                folder_.filePath("file." + (files->defaultSuffix().isEmpty() ? "espalier" : files->defaultSuffix()));
            files->setOption(QFileDialog::DontConfirmOverwrite);
            files->findChild<QLineEdit*>("fileNameEdit")->setText(path);
            if (files->acceptMode() == QFileDialog::AcceptSave || QFile::exists(path))
                static_cast<QDialog*>(files)->accept();
            files->close();
        } else if (const auto* question = qobject_cast<QMessageBox*>(dialog)) {
            anyOf(question->buttons())->click();
        } else if (auto* form = qobject_cast<QDialog*>(dialog)) {
            form->accept();
        } else if (QApplication::activePopupWidget() && QThread::currentThread()->loopLevel() > 0) {
            QApplication::activePopupWidget()->close();
        }
    }

    /// The presenter, an exercise, the manual or the like, if one is open.
    QWidget* otherWindow()
    {
        for (QWidget* window : user_.window().findChildren<QWidget*>()) {
            const Qt::WindowType type = window->windowType();
            if (window->isVisible() && (type == Qt::Window || type == Qt::Dialog) && !window->isModal())
                return window;
        }
        return nullptr;
    }

    void actIn(QWidget& window)
    {
        static constexpr std::array keys{Qt::Key_Right, Qt::Key_Left,   Qt::Key_Space,
                                         Qt::Key_Down,  Qt::Key_Return, Qt::Key_End};
        QList<QAbstractButton*> buttons = window.findChildren<QAbstractButton*>();
        buttons.removeIf([](const QAbstractButton* button) { return !button->isVisible(); });
        const std::size_t choice = below(random_, 10);
        if (choice < 4 && !buttons.isEmpty()) {
            anyOf(buttons)->click();
        } else if (choice < 6) {
            QTest::keyClick(window.windowHandle(), anyOf(keys));
        } else if (choice < 8 && window.objectName() != "manual") { // Its links may lead to a browser.
            const QPoint point{static_cast<int>(below(random_, window.width())),
                               static_cast<int>(below(random_, window.height()))};
            QTest::mouseClick(window.windowHandle(), Qt::LeftButton, {}, point);
        } else if (choice < 9) {
            window.close();
            user_.window().activateWindow();
        } else {
            anyOfferedCommand()->trigger();
        }
        QApplication::processEvents();
    }

    QAction* anyOfferedCommand()
    {
        QList<QAction*> offered = commands_;
        offered.removeIf([](const QAction* action) { return !action->isVisible(); });
        return anyOf(offered);
    }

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
    QTemporaryDir folder_;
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
            std::string text = examples[next++].text;
            Driver user(text);
            connect(&user.workspace().document(), &Document::replaced, [&] { text = user.text(); });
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
