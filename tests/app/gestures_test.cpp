#include "tests/driver/driver.h"
#include "tests/support/checks.h"

#include <QClipboard>
#include <QComboBox>
#include <QListWidget>
#include <QTableView>

using namespace espalier;
using namespace espalier::testing;

namespace {

const char* const sample = "bottom-up A {\n"
                           "  final: r\n"
                           "  a -> p # the only constant\n"
                           "  g(p) -> q\n"
                           "  f(p, q) -> r\n"
                           "  at: (0, 0) p\n  at: (0, 160) q\n  at: (260, 80) r\n"
                           "  at: (-70, 0) () -> p\n  at: (140, 80) (p, q) -> r\n"
                           "}\n\ntree t = f(a, g(a))\n";

Point positionOf(Driver& user, const std::string& state)
{
    return user.workspace().graph()->placements.at({state, {}});
}

QString cellText(const QTableView* table, int row, int column)
{
    return table->model()->index(row, column).data().toString();
}

} // namespace

class GesturesTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void aRuleToEmptySpaceMakesAState()
    {
        Driver user(sample);
        user.drag(user.rim("r"), user.state("r") + QPoint(0, 130));
        user.enter("g, h");
        QCOMPARE(user.rules(), "a -> p; f(p, q) -> r; g(p) -> q; g(r) -> q0; h(r) -> q0");
        QCOMPARE(positionOf(user, "q0").x, positionOf(user, "r").x);
    }

    void childrenSelectedInOrderMakeOneRule()
    {
        Driver user(sample);
        user.click(user.state("r"));
        user.click(user.state("p"), Qt::ControlModifier);
        user.drag(user.rim("p"), user.state("q"));
        user.enter("k");
        QVERIFY(user.rules().contains("k(r, p) -> q"));
    }

    void escapeLeavesNothingAndEpsilonIsSilent()
    {
        Driver user(sample);
        user.doubleClick(user.nowhere() + QPoint(60, 60));
        user.press(Qt::Key_Escape);
        COMPARE_TEXT(user.text(), sample);
        user.drag(user.rim("q"), user.state("r"));
        user.enter("\\epsilon");
        QVERIFY(user.rules().contains("q => r"));
    }

    void aPromptDoesNotOutliveItsObject()
    {
        Driver user(sample);
        user.doubleClick(user.state("p"));
        user.type("renamed");
        user.workspace().addBlock("tree-grammar", "G");
        QVERIFY(user.text().starts_with(sample));
        QVERIFY(user.text().find("renamed") == std::string::npos);
    }

    void linesAreRedirectedAndReordered()
    {
        Driver user(sample);
        user.drag(user.line("f(p, q) -> r", 0), user.line("f(p, q) -> r", 1));
        QCOMPARE(user.rules(), "a -> p; f(q, p) -> r; g(p) -> q");
        user.drag(user.line("f(q, p) -> r", 0), user.state("r"));
        user.drag(user.line("g(p) -> q"), user.state("r"));
        QCOMPARE(user.rules(), "a -> p; f(r, p) -> r; g(p) -> r");
        QVERIFY(user.workspace().graph()->automaton.states().find("q"));
    }

    void renamingKeepsCommentsAndPlaces()
    {
        Driver user(sample);
        user.doubleClick(user.state("p"));
        user.enter("q");
        QVERIFY(user.label("message").contains("already a state"));
        user.press(Qt::Key_A, Qt::ControlModifier);
        user.enter("\\alpha");
        user.doubleClick(user.rule("f(α, q) -> r"));
        user.enter("+");
        QCOMPARE(user.rules(), "\"+\"(α, q) -> r; a -> α; g(α) -> q");
        QVERIFY(user.text().find("a -> α # the only constant") != std::string::npos);
        QCOMPARE(positionOf(user, "α").y, 0);
    }

    void draggingSnapsAndUndoMovesBack()
    {
        Driver user(sample);
        const QPoint before = user.state("r");
        user.drag(before, {before.x(), user.state("p").y() + 3});
        QCOMPARE(positionOf(user, "r").y, 0);
        QCOMPARE(positionOf(user, "q").y, 160);
        user.click("undoButton");
        QCOMPARE(user.state("r"), before);
    }

    void tidyLaysOutAfreshInOneUndoStep()
    {
        Driver user(sample);
        const Placements before = user.diagram().layout().positions();
        user.click("tidyButton");
        user.settle();
        QVERIFY(user.workspace().graph()->placements != before);
        QVERIFY(user.workspace().graph()->placements == user.diagram().layout().positions());
        user.click("undoButton");
        COMPARE_TEXT(user.text(), sample);
    }

    void aRubberBandCopiesPastesAndDeletes()
    {
        Driver user(sample);
        user.drag(user.nowhere(), user.state("q") + QPoint(40, 40));
        user.press(Qt::Key_C, Qt::ControlModifier);
        QVERIFY(QApplication::clipboard()->text().contains("  g(p) -> q\n"));
        user.press(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(user.rules(), "a -> p; a -> p'; f(p, q) -> r; g(p') -> q'; g(p) -> q");
        user.press(Qt::Key_Backspace);
        user.click(user.state("q"));
        user.press(Qt::Key_Delete);
        QCOMPARE(user.rules(), "a -> p");
    }

    void notesAreWrittenAndMoved()
    {
        Driver user(sample);
        const QPoint spot = user.nowhere() + QPoint(200, 30);
        user.chooseAt(spot, "Add note here");
        user.enter("start \"here\"");
        const Note before = user.workspace().graph()->notes.at(0);
        COMPARE_TEXT(before.text, "start \"here\"");
        user.drag(spot + QPoint(15, 12), spot + QPoint(75, 12));
        QVERIFY(user.workspace().graph()->notes.at(0).position.x > before.position.x + 30);
    }

    void keysAloneDrawATopDownAutomaton()
    {
        Driver user("top-down A {\n}\n");
        for (const char* name : {"s", "t"}) {
            user.press(Qt::Key_N);
            user.enter(name);
        }
        user.press(Qt::Key_C);
        user.enter("a");
        user.workspace().selectRules({}, std::vector<std::string>{"s"});
        user.press(Qt::Key_I);
        user.press(Qt::Key_Right, Qt::ShiftModifier);
        user.press(Qt::Key_R);
        user.enter("g");
        QCOMPARE(user.rules(), "s -> g(t); t -> a");
        QVERIFY(user.text().find("initial: s\n") != std::string::npos);
    }

    void subtreesAreSwappedCopiedFoldedAndDeleted()
    {
        Driver user(sample);
        user.drag(user.node({0}), user.node({1}));
        QCOMPARE(user.term(), "f(g(a), a)");
        user.drag(user.node({0}), user.node({0, 0}));
        QVERIFY(user.label("message").contains("into itself"));
        user.drag(user.node({0}), user.node({1}), Qt::ControlModifier);
        QCOMPARE(user.term(), "f(g(a), g(a))");
        user.chooseAt(user.node({0}), "Fold");
        QCOMPARE(user.tree().scene().layout().nodes.size(), 4U);
        user.click(user.node({1}));
        user.press(Qt::Key_Delete);
        user.enter("h/3");
        QCOMPARE(user.term(), "f(g(a), h(?, ?, ?))");
    }

    void clickingANodeGoesToItsStep()
    {
        Driver user(sample);
        user.click(user.node({1}));
        QCOMPARE(user.label("caption"), "g(p) → q fires at node 1.");
        user.click(user.state("p"));
        QCOMPARE(user.playback().step(), 1U);
    }

    void aRunIsSteeredByClickingRules()
    {
        Driver user(exampleText("top-down-guessing"));
        const auto finishPlaying = [&] {
            user.settle();
            user.click("lastButton");
        };
        user.choose("Run", "Run: steer");
        finishPlaying();
        user.click(user.rule("q -> ∨(zero, one)"));
        finishPlaying();
        QCOMPARE(user.label("caption"), "This run fails at node 0: no rule reads 1 from zero. Another run accepts.");
        user.click("unpickButton");
        finishPlaying();
        user.click(user.rule("q -> ∨(one, zero)"));
        finishPlaying();
        QVERIFY(user.label("caption").startsWith("Accepted"));
    }

    void theListSortsFiltersAndSharesTheSelection()
    {
        Driver user("bottom-up A {\n  g(q10) -> p\n  g(q2) -> p\n  a -> q2\n}\n");
        auto* list = user.find<QTableView>("ruleList");
        list->sortByColumn(1, Qt::AscendingOrder);
        QCOMPARE(cellText(list, 1, 1) + ' ' + cellText(list, 2, 1), "q2 q10");
        user.click(user.rule("g(q10) -> p"));
        QVERIFY(list->selectionModel()->isRowSelected(2));
        user.click("ruleFilter");
        user.type("g q2");
        QCOMPARE(list->model()->rowCount(), 1);
        user.click(user.cell(list, 0, 0));
        user.press(Qt::Key_Delete);
        QCOMPARE(user.rules(), "a -> q2; g(q10) -> p");
    }

    void theGridShowsAndFillsMissingCells()
    {
        Driver user(sample);
        user.showTab("Grid");
        const auto* grid = user.find<QTableView>("ruleGrid");
        QCOMPARE(cellText(grid, 0, 0) + cellText(grid, 0, 1), "—r");
        user.doubleClick(user.cell(grid, 1, 0));
        user.enter("p, r");
        QCOMPARE(cellText(grid, 1, 0), "{p, r}");
        QVERIFY(user.rules().contains("f(q, p) -> p; f(q, p) -> r"));
    }

    void testsAreSavedAndRunAgainAfterEachEdit()
    {
        Driver user(sample);
        user.click("addAcceptedTestButton");
        user.settle();
        QVERIFY(user.text().find("  accepts: f(a, g(a))\n") != std::string::npos);
        const auto* tests = user.find<QTableView>("testList");
        QCOMPARE(cellText(tests, 0, 0), "✔ passes");
        user.chooseAt(user.state("r"), "Final");
        user.settle();
        QCOMPARE(cellText(tests, 0, 0), "✘ fails");
    }

    void aLargeAutomatonShowsTheChosenNeighbourhood()
    {
        std::string text = "bottom-up Chain {\n  a -> q0\n";
        for (int state = 0; state < 400; ++state)
            text += "  g(q" + std::to_string(state) + ") -> q" + std::to_string(state + 1) + "\n";
        Driver user(text + "}\n");
        user.click(user.cell(user.find<QTableView>("ruleList"), 250, 0));
        user.settle();
        QStringList drawn;
        for (const auto& [place, point] : user.diagram().layout().positions())
            drawn << QString::fromStdString(place.state);
        QCOMPARE(drawn, QStringList({"q249", "q250", "q251"}));
    }

    void thePaletteRunsCommandsAndGivesReasons()
    {
        Driver user("bottom-up A {\n  a -> q\n}\n");
        user.press(Qt::Key_K, Qt::ControlModifier);
        user.type("accepting run");
        QVERIFY(QApplication::activePopupWidget()->findChild<QListWidget*>()->item(0)->text().contains("Draw a tree"));
        user.press(Qt::Key_A, Qt::ControlModifier);
        user.enter("ask: emptiness");
        QTRY_COMPARE(user.label("verdict"), "Empty: the automaton accepts no tree.");
    }
};

QTEST_MAIN(GesturesTest)
#include "gestures_test.moc"
