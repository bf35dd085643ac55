#include "formats/text/files.h"
#include "model/qt_text.h"
#include "operations/kinds.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"
#include "views/panels/gallery.h"
#include "views/teaching/exercise_dialog.h"
#include "views/teaching/figure_view.h"
#include "views/teaching/reference_dialog.h"
#include "views/teaching/slide_layers.h"

#include <QAbstractButton>
#include <QLineEdit>

using namespace espalier;
using namespace espalier::testing;

namespace {

/// Uses one of the windows that the Teach menu opens, through mouse and key events.
class Visitor {
public:
    Visitor(Driver& user, const QString& entry, const char* name) : user_(user)
    {
        user.choose("Teach", entry);
        window_ = user.widget(name);
        window_->activateWindow();
        if (!QTest::qWaitForWindowActive(window_))
            throw std::runtime_error("the window has no focus");
        settle();
    }

    QWidget* window() const { return window_; }
    bool isOpen() const { return window_ && window_->isVisible(); }

    void click(const QWidget* widget)
    {
        QTest::mouseClick(window_->windowHandle(), Qt::LeftButton, {}, widget->mapTo(window_, widget->rect().center()));
        settle();
    }
    void click(const char* name) { click(user_.widget(name)); }
    /// Clicks an option in a row of the form.
    void pick(const QString& field, const QString& option)
    {
        for (const auto* chip : window_->findChildren<QAbstractButton*>()) {
            if (chip->accessibleName() == option && chip->parentWidget()->accessibleName() == field) {
                click(chip);
                return;
            }
        }
        throw std::runtime_error("there is no option " + option.toStdString());
    }
    void press(Qt::Key key)
    {
        QTest::keyClick(window_->windowHandle(), key);
        settle();
    }
    void enter(const QString& ascii)
    {
        for (const QChar character : ascii)
            QTest::keyClick(window_->windowHandle(), character.toLatin1());
        press(Qt::Key_Return);
    }
    void settle()
    {
        const auto isIdle = [this] {
            const auto* exercise = qobject_cast<ExerciseDialog*>(window_);
            const auto* check = qobject_cast<ReferenceDialog*>(window_);
            return !(exercise && exercise->exercise().isBusy()) && !(check && check->isBusy());
        };
        if (!QTest::qWaitFor(isIdle, 60'000))
            throw std::runtime_error("the work does not end");
        user_.settle();
    }

private:
    Driver& user_;
    QPointer<QWidget> window_;
};

QString slideCaption(Driver& user)
{
    return toQt(user.find<SlideCaption>("slideCaption")->caption().plainText());
}

} // namespace

class TeachingWindowTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void presentingStepsWithKeysAndMouse()
    {
        Driver user(exampleText("80-exercise"));
        Visitor slide(user, "Present", "presenter");
        QVERIFY(slide.window()->isFullScreen());
        slide.press(Qt::Key_Right);
        slide.press(Qt::Key_PageDown);
        QCOMPARE(slideCaption(user), "a → none fires at node 0.1.");
        slide.press(Qt::Key_PageUp);
        slide.click("slideFigure");
        QCOMPARE(user.label("slidePosition"), "2 / 8");
        slide.press(Qt::Key_B);
        slide.press(Qt::Key_Right);
        QCOMPARE(user.playback().step(), 2U);

        QTest::mouseMove(slide.window()->windowHandle(), {200, 100});
        QCOMPARE(user.find<SlidePointer>("slidePointer")->point(), QPoint(200, 100));
        slide.press(Qt::Key_Escape);
        QVERIFY(!slide.isOpen());
    }

    void aTreeFromTheAudienceRunsFromItsStart()
    {
        Driver user(exampleText("80-exercise"));
        Visitor slide(user, "Present", "presenter");
        slide.press(Qt::Key_End);
        slide.press(Qt::Key_T);
        slide.enter("f(b,");
        QVERIFY(user.label("slideNote").startsWith("✘ Column 5"));
        slide.enter("b)");
        QCOMPARE(user.label("slidePosition"), "0 / 4");
        slide.press(Qt::Key_End);
        QVERIFY(slideCaption(user).startsWith("Rejected"));
        QVERIFY(user.text().ends_with("tree t = f(f(b, a), f(a, a))\n\ntree Audience = f(b, b)\n"));
    }

    void everyExampleIsPresentedWithoutJumping()
    {
        for (const Example& example : allExamples()) {
            Driver user(example.text);
            Visitor slide(user, "Present", "presenter");
            slide.press(Qt::Key_End);
            auto* view = user.find<FigureView>("slideFigure");
            const std::size_t last = user.playback().step();
            // Drawing every step first makes this independent of how many the view had the time to measure.
            for (const bool isChecked : {false, true}) {
                const std::vector<QRectF> areas = view->partAreas();
                for (std::size_t step = 1; step <= last; step += 1 + last / 6) {
                    user.playback().goTo(step);
                    view->repaint();
                    QVERIFY2(!isChecked || view->partAreas() == areas, qPrintable(example.path));
                }
            }
            QVERIFY2(!view->partAreas().empty() && view->rect().contains(view->partAreas().front().toRect()),
                     qPrintable(example.path));
        }
    }

    void yourTurnOnARunByMouse()
    {
        Driver user(exampleText("80-exercise"));
        const std::string before = user.text();
        Visitor turn(user, "Your turn: the run", "exerciseDialog");
        turn.pick("Node", "a at node 1.1");
        QVERIFY(user.label("prompt").startsWith("Which states can node 1.1 have?"));
        turn.pick("States", "one");
        turn.click("checkButton");
        QCOMPARE(user.label("feedback"), "✘ No. No rule for a gives one.");
        turn.pick("States", "one");
        turn.pick("States", "none");
        turn.press(Qt::Key_Return);
        QCOMPARE(user.label("feedback"), "✔ Right. a → none fires at node 1.1.");
        for (int step = 0; step < 6; ++step)
            turn.click("revealButton");
        turn.pick("Answer", "yes");
        turn.click("checkButton");
        QCOMPARE(user.label("score"), "2 right · 1 wrong · 6 shown");
        turn.click("closeButton");
        QCOMPARE(user.text(), before);
        QVERIFY(user.window().studio().director.isOnPlainRun() && user.playback().performance());
    }

    void yourTurnFollowsAnotherRun()
    {
        Driver user(exampleText("07-top-down"));
        user.choose("Run", "Run: one accepting run");
        user.settle();
        Visitor turn(user, "Your turn: the run", "exerciseDialog");
        turn.pick("Rule", "q → ∨(zero, one)");
        turn.click("checkButton");
        QVERIFY(user.label("feedback").startsWith("✔ Right."));
        QVERIFY(user.label("prompt").endsWith("Another run accepts."));
        turn.click("restartButton");
        for (int step = 0; step < 3; ++step)
            turn.click("revealButton");
        QVERIFY2(user.label("prompt").contains("Accepted"), qPrintable(user.label("prompt")));
    }

    void yourTurnToDeterminiseLeavesTheDocumentAlone()
    {
        Driver user(exampleText("10-determinisation"));
        const std::string before = user.text();
        Visitor turn(user, "Your turn: determinise", "exerciseDialog");
        turn.click("revealButton");
        turn.pick("Symbol", "f");
        turn.pick("Leads to", "p");
        turn.pick("Leads to", "q");
        turn.click("checkButton");
        QCOMPARE(user.label("feedback"), "✔ Right. From f({p}) comes the new subset {p, q}.");
        turn.press(Qt::Key_Escape);
        QVERIFY(!turn.isOpen());
        QCOMPARE(user.text(), before);
    }

    void everyExerciseOnEveryExampleCanBeFinished()
    {
        int finished = 0;
        for (const Example& example : allExamples()) {
            Driver user(example.text);
            for (const char* id : {"run", "emptiness", "determinise", "minimise"}) {
                if (!user.window().findChild<QAction*>(QString("yourTurn-") + id)->isEnabled())
                    continue;
                const DocumentEntry& subject = user.workspace().subject();
                const Operation& operation = *findOperation(*subject.object, id);
                Exercise exercise(operation, subject,
                                  operation.input == Operation::Input::Subject ? nullptr : user.workspace().tree());
                const QString place = example.path + " " + id;
                connect(&exercise, &Exercise::refused,
                        [&](const QString& reason) { qInfo("%s", qPrintable(place + ": " + reason)); });
                exercise.start();
                for (int count = 0; QTest::qWaitFor([&] { return !exercise.isBusy(); }, 60'000) && exercise.drill() &&
                                    !exercise.drill()->isFinished();
                     ++count) {
                    exercise.reveal({});
                    QCOMPARE(exercise.score().shown, count + 1);
                    QVERIFY2(count < 300, qPrintable(place));
                    // Rewriting need not end.
                    if (count == 10 && !kindOf(*subject.object)->makeAcceptor)
                        break;
                }
                finished += exercise.drill() ? 1 : 0;
            }
        }
        QVERIFY(finished >= 70);
    }

    void theCheckFollowsTheStudentsEdits()
    {
        Driver user(exampleText("80-exercise"));
        Visitor check(user, "Check against", "referenceDialog");
        QCOMPARE(user.label("standing"), "✘ Not equivalent to the reference.");
        QCOMPARE(user.label("wronglyAccepted"), "f(b, f(b, b)) (a smallest one)");
        QCOMPARE(user.label("wronglyRejected"), "f(a, b) (a smallest one)");
        check.click("runRejectedButton");
        QCOMPARE(user.term(), "f(a, b)");

        user.workspace().edit("Mend", [](const ParsedDocument& document) {
            return toQt(document.text).replace("f(one, one) -> none", "f(none, one) -> one").toStdString();
        });
        check.settle();
        QVERIFY(user.label("standing").startsWith("✔ Equivalent"));
        QCOMPARE(user.label("wronglyAccepted"), "none");
    }

    void aReferenceFromAFileStaysOutOfTheDocument()
    {
        const QTemporaryDir folder;
        writeFileAtomically(folder.filePath("model").toStdString(),
                            "bottom-up \"<i>M\" {\nfinal: p\n\"<b>\" -> p\n}\n");
        writeFileAtomically(folder.filePath("broken").toStdString(), "bottom-up M {\n-> p\n}\n");
        Driver user(exampleText("10-determinisation"));
        const std::string before = user.text();
        Visitor check(user, "Check against", "referenceDialog");
        QVERIFY(user.label("standing").startsWith("The document has nothing else"));
        user.expectFileDialog(folder.filePath("broken"));
        check.click("browseButton");
        QVERIFY(user.label("standing").startsWith("✘ broken:2:1"));
        user.expectFileDialog(folder.filePath("model"));
        check.click("browseButton");
        QCOMPARE(user.label("wronglyRejected"), "\"<b>\" (a smallest one)");
        QCOMPARE(user.text(), before);
    }
};

QTEST_MAIN(TeachingWindowTest)
#include "teaching_window_test.moc"
