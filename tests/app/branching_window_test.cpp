#include "tests/driver/driver.h"
#include "tests/support/checks.h"
#include "views/panels/plot_panel.h"

#include <QAbstractItemView>
#include <QComboBox>

using namespace espalier;
using namespace espalier::testing;

namespace {

/// The texts of one sort of node in the picture of the tree, in the order of their names.
QStringList shownAs(Driver& user, Picture::Outline outline)
{
    QStringList texts;
    for (const Picture::Node& node : user.tree().picture().nodes) {
        if (node.outline == outline && node.look.opacity > 0)
            texts << node.text.plainText();
    }
    texts.sort();
    return texts;
}

QString cells(Driver& user)
{
    return shownAs(user, Picture::Outline::Cell).join(' ');
}

/// "●○" for a tally of one out of two.
QString pips(Driver& user)
{
    QString row;
    for (const Picture::Node& node : user.tree().picture().nodes) {
        if (node.outline == Picture::Outline::Pip)
            row += node.look.mark == Mark::Plain ? "○" : "●";
    }
    return row;
}

qsizetype arcCount(Driver& user)
{
    return std::ranges::count(user.tree().picture().edges, true, &Picture::Edge::isDashed);
}

void addState(Driver& user, QPoint offset, const QString& name)
{
    user.doubleClick(user.middleOf(&user.diagram(), offset));
    user.enter(name);
}

void drawRule(Driver& user, const std::string& from, const std::string& to, const QString& label)
{
    user.drag(user.rim(from), user.state(to));
    user.enter(label);
}

/// Chooses a value in a row of the form under the label.
void pick(Driver& user, const QString& row, const QString& value)
{
    for (QComboBox* control : user.widget("promptForm")->findChildren<QComboBox*>()) {
        if (!control->isVisible() || control->accessibleName() != row)
            continue;
        user.click(user.middleOf(control));
        QAbstractItemView* list = control->view();
        QTRY_VERIFY(list->isVisible());
        // A list ignores a release that comes straight after it has opened, unless the mouse has moved.
        const QPoint entry = list->visualRect(list->model()->index(control->findText(value), 0)).center();
        QTest::mouseMove(list->viewport(), entry + QPoint(20, 0));
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, entry);
        QTRY_COMPARE(control->currentText(), value);
        return;
    }
    QFAIL(qPrintable("the form has no row " + row));
}

void stepTo(Driver& user, const QString& caption)
{
    for (int count = 0; count < 40 && user.label("caption") != caption; ++count)
        user.click("forwardButton");
    QCOMPARE(user.label("caption"), caption);
    QTRY_COMPARE(user.playback().moment()->phase, 1.0);
}

} // namespace

class BranchingWindowTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void aStackAutomatonIsDrawnAndItsStacksAreShown()
    {
        Driver user("stack P {\n}\n\ntree t = f(⊥, ⊥)\n");
        addState(user, {-130, -110}, "s");
        addState(user, {130, -110}, "t");
        addState(user, {130, 20}, "u");
        addState(user, {-130, 130}, "e");
        user.chooseAt(user.state("s"), "Initial");
        user.chooseAt(user.state("e"), "Final");
        drawRule(user, "s", "t", "push A");
        drawRule(user, "t", "u", "push B");
        drawRule(user, "u", "e", "f");
        drawRule(user, "e", "e", "pop A; pop B");
        QCOMPARE(user.rules(), "e => e pop A; e => e pop B; s => t push A; t => u push B; u -> f(e, e)");
        user.settle();
        QVERIFY(user.label("verdict").startsWith("✔ Accepted"));

        stepTo(user, "At the root, t pushes B and goes to u.");
        QCOMPARE(cells(user), "A B");
        stepTo(user,
               "At the root, u reads f and sends e to the left and e to the right, each with a copy of the stack.");
        QCOMPARE(cells(user), "A A B B");
        stepTo(user, "At node 0, e pops B and goes to e.");
        QCOMPARE(cells(user), "A A B");
        QCOMPARE(user.window().findChild<PlotPanel*>()->shownValues(0), std::vector<double>({0, 1, 2, 2, 1}));
        stepTo(user, "At node 1, e pops A and goes to e.");
        QCOMPARE(cells(user), "");
    }

    void aConstraintIsPickedAndItsTallyFills()
    {
        Driver user("branching B {\n}\n\ntree t = f(⊥, ⊥)\n");
        addState(user, {-130, -110}, "s");
        addState(user, {130, -110}, "t");
        addState(user, {130, 110}, "u");
        addState(user, {-130, 110}, "e");
        user.chooseAt(user.state("s"), "Initial");
        user.chooseAt(user.state("e"), "Final");
        drawRule(user, "t", "u", "f");
        drawRule(user, "u", "e", "pop");
        user.drag(user.rim("s"), user.state("t"));
        user.type("push {e");
        QVERIFY(user.label("promptMessage").startsWith("✘ Expected ',' or the '}'"));
        user.type("*}");
        pick(user, "Pops to e", "exactly 2");
        QCOMPARE(user.label("promptMessage"), "✔ s => t push {e, e}");
        user.press(Qt::Key_Return);
        QCOMPARE(user.rules(), "s => t push {e, e}; t -> f(u, u); u => e pop");
        user.settle();

        stepTo(user, "At the root, s pushes χ = {e, e} and goes to t.");
        QCOMPARE(pips(user), "○○");
        stepTo(user, "At node 0, u pops to e, which counts towards the push at the root (e: 1 of exactly 2).");
        QCOMPARE(pips(user), "●○");
        QCOMPARE(arcCount(user), 1);
        QCOMPARE(cells(user), "χ");
        stepTo(user, "At node 1, u pops to e, which is the last pop for the push at the root: {e, e} is met.");
        QCOMPARE(pips(user), "●●");
        QCOMPARE(arcCount(user), 2);

        user.drag(user.rim("e"), user.rule("t -> f(u, u)"));
        QCOMPARE(user.rules(), "s => t push {e, e}; t -> f(u, e); u => e pop");
        user.settle();
        QVERIFY(user.label("verdict").contains("the push of {e, e} at the root has not been popped"));
    }

    void emptinessEndsInAProofAndAWitness()
    {
        Driver user(exampleText("counter-program"));
        user.click("emptinessButton");
        user.settle();
        user.playback().goTo(SIZE_MAX);
        QVERIFY(user.label("caption").startsWith("This is the proof of F(halt, {y*})"));
        QVERIFY(shownAs(user, Picture::Outline::Patch).join(' ').contains("SUMMARIZE"));
        user.click("witnessButton");
        user.settle();
        QCOMPARE(user.term().count("⊥"), 4);
        QVERIFY(user.label("verdict").startsWith("✔ Accepted"));
    }
};

QTEST_MAIN(BranchingWindowTest)
#include "branching_window_test.moc"
