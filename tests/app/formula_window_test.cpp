#include "tests/driver/driver.h"
#include "tests/support/checks.h"
#include "views/kinds/logic/formula_canvas.h"

#include <QListWidget>
#include <QPlainTextEdit>

using namespace espalier;
using namespace espalier::testing;

namespace {

QString shownFormula(Driver& user)
{
    QStringList lines;
    for (const Picture::Node& node : user.find<FormulaCanvas>("formulaCanvas")->picture().nodes) {
        if (!node.text.isEmpty())
            lines << node.text.plainText().remove(' ');
    }
    return lines.join('\n');
}

QPoint placeOf(Driver& user, std::size_t part)
{
    const auto& canvas = *user.find<FormulaCanvas>("formulaCanvas");
    return user.at(canvas, canvas.scene().boxesOf({0, logic::PartId(part)}).at(0).center());
}

void finish(Driver& user)
{
    user.settle();
    QCoreApplication::processEvents();
    user.settle();
    user.playback().pause();
    user.playback().goTo(SIZE_MAX);
}

qsizetype countOnTree(Driver& user, const QString& text)
{
    return std::ranges::count(user.tree().picture().nodes, text,
                              [](const Picture::Node& node) { return node.text.plainText(); });
}

} // namespace

class FormulaWindowTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void typingShowsErrorsInPlaceAndKeepsTheLastFormula()
    {
        Driver user(exampleText("51-pattern"));
        const std::string before = user.text();
        user.showTab("Formula");
        user.click("formulaEditor");
        user.press(Qt::Key_End, Qt::ControlModifier);
        user.click("sign∨");
        user.type("label(x, zz)");
        QVERIFY(user.label("formulaProblem").contains("label of the alphabet"));
        const auto marks = user.find<QPlainTextEdit>("formulaEditor")->extraSelections();
        QCOMPARE(marks.size(), 1);
        QCOMPARE(marks[0].cursor.selectedText(), "zz");
        QCOMPARE(shownFormula(user), "∃x,y.child(x,y,0)∧label(y,a)");

        for (int count = 0; count < 3; ++count)
            user.press(Qt::Key_Backspace);
        user.type("b)");
        QCOMPARE(shownFormula(user), "∃x,y.child(x,y,0)∧label(y,a)∨label(x,b)");
        while (user.workspace().document().history().canUndo())
            user.press(Qt::Key_Z, Qt::ControlModifier);
        COMPARE_TEXT(user.text(), before);
        QVERIFY(user.find<QPlainTextEdit>("formulaEditor")->toPlainText().endsWith("label(y, a)"));
    }

    void aSubformulaIsEditedInPlace()
    {
        Driver user(exampleText("51-pattern"));
        user.doubleClick(placeOf(user, 1));
        user.press(Qt::Key_A, Qt::ControlModifier);
        user.enter("leaf(y) | root(x)");
        QVERIFY(user.text().find("child(x, y, 0) & (leaf(y) | root(x))\n") != std::string::npos);
    }

    void witnessesAreColouredOnTheTree()
    {
        Driver user(exampleText("50-even-path"));
        finish(user);
        QCOMPARE(user.playback().performance()->outcome.verdict, Verdict::Yes);
        QCOMPARE(countOnTree(user, "Odd"), 2);
        QCOMPARE(countOnTree(user, "Even"), 2);
    }

    void freeVariablesArePainted()
    {
        Driver user(exampleText("52-painting"));
        user.showTab("Formula");
        const auto paint = [&](const Position& position) {
            user.click(user.node(position));
            finish(user);
            return user.playback().performance()->outcome.verdict;
        };
        user.click("paint-Path");
        finish(user);
        for (const Position& position : {Position{}, Position{0}, Position{0, 1}})
            QCOMPARE(paint(position), Verdict::None);
        QCOMPARE(countOnTree(user, "Path"), 3);
        user.click("paint-x");
        finish(user);
        QCOMPARE(paint({1, 0, 0}), Verdict::No);
        QCOMPARE(paint({0, 1}), Verdict::Yes);
        QCOMPARE(countOnTree(user, "x"), 1);
    }

    void eachSubformulaShowsItsAutomaton()
    {
        Driver user(exampleText("51-pattern"));
        user.showTab("Formula");
        user.click("ask-to-automaton");
        finish(user);
        QVERIFY(user.text().find("bottom-up LeftAAutomaton") != std::string::npos);
        user.showTab("Parts");
        QCOMPARE(user.find<QListWidget>("byproducts")->count(), 5);
        user.click(placeOf(user, 1));
        QCOMPARE(user.playback().step(), 2U);
        COMPARE_TEXT(user.playback().performance()->byproductAt(2)->title.plainText(), "label(y, a)");
    }

    void aCounterexampleIsDrawn()
    {
        Driver user(exampleText("53-validity"));
        user.showTab("Formula");
        user.click("ask-validity");
        finish(user);
        QCOMPARE(user.playback().performance()->outcome.verdict, Verdict::Yes);
        user.workspace().open("Linear");
        user.click("ask-validity");
        finish(user);
        QCOMPARE(countOnTree(user, "a"), 2);
        QCOMPARE(countOnTree(user, "x") + countOnTree(user, "y"), 2);
    }
};

QTEST_MAIN(FormulaWindowTest)
#include "formula_window_test.moc"
