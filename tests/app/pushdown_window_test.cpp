#include "tests/driver/driver.h"
#include "tests/support/checks.h"
#include "views/panels/plot_panel.h"

#include <QComboBox>
#include <QLineEdit>

using namespace espalier;
using namespace espalier::testing;

namespace {

/// The stacks that are drawn on a canvas, each with its top first, sorted.
QStringList stacksOn(const Canvas& canvas)
{
    std::map<std::pair<int, int>, QString> cells;
    for (const Picture::Node& node : canvas.picture().nodes) {
        if (node.outline == Picture::Outline::Cell)
            cells[{qRound(node.box.center().x()), qRound(node.box.top())}] = node.text.plainText();
    }
    constexpr int cellPitch = 20;
    QStringList stacks;
    std::pair<int, int> previous;
    for (const auto& [place, symbol] : cells) {
        if (!stacks.isEmpty() && place.first == previous.first && place.second - previous.second <= cellPitch)
            stacks.back() += " " + symbol;
        else
            stacks << symbol;
        previous = place;
    }
    stacks.sort();
    return stacks;
}

void toLastStep(Driver& user)
{
    user.settle();
    user.playback().goTo(SIZE_MAX);
}

QComboBox* formPart(Driver& user, int index)
{
    return user.widget("promptForm")->findChildren<QComboBox*>().at(index);
}

} // namespace

class PushdownWindowTest : public QObject {
    Q_OBJECT

    static void draw(Driver& user)
    {
        user.doubleClick(user.middleOf(&user.diagram(), {0, 150}));
        user.enter("pop");
        user.drag(user.rim("q0"), user.state("q0"));
        user.enter("g, Z / A Z; g, A / A A");

        // A fork is an arrow that gets a second child.
        user.drag(user.rim("q0"), user.state("pop"));
        user.type("f, A / (");
        QVERIFY(user.label("promptMessage").startsWith("✘"));
        user.press(Qt::Key_Backspace);
        user.enter("\\epsilon");
        user.drag(user.rim("pop"), user.rule("q0[A] -> f(pop[])"));

        user.drag(user.rim("pop"), user.state("pop"));
        formPart(user, 0)->setCurrentText("g");
        formPart(user, 1)->setCurrentIndex(formPart(user, 1)->findText("A"));
        formPart(user, 2)->setCurrentIndex(formPart(user, 2)->findText("ε"));
        user.press(Qt::Key_Return);

        user.drag(user.state("pop") + QPoint(-110, 0), user.state("pop"), Qt::ShiftModifier);
        user.enter("a");
    }

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void firstStoreAndAcceptanceAreSetOnTheCanvas()
    {
        Driver user("restricted-pushdown P {\n  initial: q\n  store: Z\n  q[Z] -> a\n}\n");
        user.chooseAt(user.nowhere(), "First store");
        user.enter("(");
        QVERIFY(user.text().find("store: Z\n") != std::string::npos);
        user.press(Qt::Key_A, Qt::ControlModifier);
        user.enter("A \\bot");
        QVERIFY(user.text().find("store: A ⊥\n") != std::string::npos);
        user.chooseAt(user.nowhere(), "Accept by empty store");
        QVERIFY(user.text().find("accept: final-state\n") != std::string::npos);
        user.chooseAt(user.nowhere(), "Accept by empty store");
        QVERIFY(user.text().find("accept: empty-store\n") != std::string::npos);
    }

    void anAutomatonIsDrawnAndItsStacksFollowTheRun()
    {
        Driver user("restricted-pushdown P {\n  initial: q0\n  store: Z\n}\n\ntree t = g(g(f(g(a), g(g(a)))))\n");
        draw(user);
        QCOMPARE(user.rules(), "pop[A] -> g(pop[]); pop[Z] -> a; q0[A] -> f(pop[], pop[A]); q0[A] -> g(q0[A A]); "
                               "q0[Z] -> g(q0[A Z])");
        user.settle();
        user.click("firstButton");
        const std::vector<QStringList> expected{
            {"Z"}, {"A Z"}, {"A A Z"}, {"A A Z", "A Z"}, {"A A Z", "Z"}, {"A A Z"}, {"A Z"}, {"Z"}, {}};
        for (const QStringList& stacks : expected) {
            user.click("forwardButton");
            QTRY_COMPARE(stacksOn(user.tree()), stacks);
        }
        user.click("lastButton");
        QCOMPARE(user.label("caption"), "Accepted: every branch has read its leaf and emptied its stack.");
        QCOMPARE(user.window().findChild<PlotPanel*>()->shownValues(0),
                 std::vector<double>({1, 2, 3, 3, 1, 0, 2, 1, 0}));

        user.playback().goTo(3);
        user.showTab("Store");
        // The panel lays the stack on its side.
        QCOMPARE(stacksOn(*user.find<Canvas>("storePanel")), QStringList({"A", "A", "Z"}));
    }

    void onlyTheStateThatIsEnteredIsMarkedAsNew()
    {
        Driver user(
            "restricted-pushdown P {\n initial: p\n store: Z\n p[Z] -> g(q[Z])\n q[Z] -> a\n}\ntree t = g(a)\n");
        user.playback().goTo(2);
        std::map<QString, Mark> marks;
        for (const Picture::Node& node : user.diagram().picture().nodes)
            marks[node.text.plainText()] = node.look.mark;
        QCOMPARE(marks.at("p"), Mark::Used);
        QCOMPARE(marks.at("q"), Mark::Produced);
    }

    void aRunIsSteeredByClickingRules()
    {
        Driver user(exampleText("two-full-trees"));
        user.choose("Run", "Run: steer");
        toLastStep(user);
        user.click(user.rule("q0[G(x)] -> b(q1[x], q2[x])"));
        toLastStep(user);
        QCOMPARE(user.label("caption"),
                 "This run fails at node 0: no rule reads b in q1 with C on top. Another run accepts.");
        user.click("unpickButton");
        for (const char* rule : {"q0[G(x)] => q0[G(G(x))]", "q0[G(x)] -> b(q1[x], q2[x])"}) {
            toLastStep(user);
            user.click(user.rule(rule));
        }
        toLastStep(user);
        QVERIFY(user.label("caption").startsWith("Accepted"));
    }

    void onlyOutermostNonterminalsAreRewritten()
    {
        Driver user(exampleText("outside-in"));
        user.choose("Run", "Derive it yourself");
        for (const char* rule : {"Double(x, y) → Double(f(x, x), y)", "Double(x, y) → x"}) {
            toLastStep(user);
            QCOMPARE(user.playback().performance()->outcome.choices.size(), 2U);
            user.click(user.node({}));
            user.choose(rule);
        }
        toLastStep(user);
        user.click(user.node({1}));
        user.choose("Leaf → b");
        toLastStep(user);
        QCOMPARE(user.find<QLineEdit>("termField")->text(), "f(Leaf, b)");
    }
};

QTEST_MAIN(PushdownWindowTest)
#include "pushdown_window_test.moc"
