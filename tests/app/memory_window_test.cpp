#include "engine/trace/overlay.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"

#include <QComboBox>
#include <QTableWidget>

using namespace espalier;
using namespace espalier::testing;

namespace {

/// The symbols of all the memories that are drawn on the tree, sorted.
QString memorySymbolsShown(Driver& user)
{
    QStringList symbols;
    for (const Picture::Node& node : user.tree().picture().nodes) {
        if (node.outline == Picture::Outline::Cell)
            symbols << node.text.plainText();
    }
    symbols.sort();
    return symbols.join("");
}

void drawBalanced(Driver& user)
{
    user.showTab("Symbols");
    user.click("newSymbol");
    user.enter("same/2 int1 ~");
    user.enter("node/1 push");
    user.doubleClick(user.middleOf(&user.diagram(), {-110, 0}));
    user.enter("t");
    user.doubleClick(user.middleOf(&user.diagram(), {110, 0}));
    user.enter("p");
    user.click(user.nowhere());
    user.chooseAt(user.state("t"), "Final");
    user.drag(user.state("t") + QPoint(-50, -80), user.state("t"), Qt::ShiftModifier);
    user.enter("a");
    user.drag(user.rim("t"), user.state("p"));
    user.enter("same");
    user.drag(user.rim("t"), user.rule("same(t[u]) -> p[u]"));
    user.drag(user.rim("p"), user.state("t"));
    user.enter("node h");
}

} // namespace

class MemoryWindowTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void anAutomatonIsDrawnAndItsRunShowsTheMemories()
    {
        Driver user("tree Lopsided = same(node(same(a, a)), a)\n");
        user.choose("Add", "Tree automaton with memory");
        user.settle();
        drawBalanced(user);
        QCOMPARE(user.rules(), "a -> t[]; node(p[u]) -> t[h(u)]; same(t[u], t[v]) -> p[u] if u ~ v");
        QCOMPARE(user.label("memoryClass"), "Visibly, with shape tests");

        user.choose("Run", "Run: all states");
        user.settle();
        const std::vector<std::pair<QString, QString>> steps{
            {"a → t[] fires at node 0.0.0.", "⊥"},
            {"a → t[] fires at node 0.0.1.", "⊥⊥"},
            {"The test ~ holds at node 0.0: ⊥ and ⊥ have the same shape.", "⊥⊥"},
            {"same(t[u], t[v]) → p[u] if u ~ v fires at node 0.0 and keeps the memory ⊥.", "⊥⊥⊥"},
            {"node(p[u]) → t[h(u)] fires at node 0 and pushes h, making h(⊥).", "h⊥⊥⊥⊥"},
            {"a → t[] fires at node 1.", "h⊥⊥⊥⊥⊥"}};
        for (std::size_t step = 0; step < steps.size(); ++step) {
            user.playback().goTo(step + 1);
            QCOMPARE(user.label("caption"), steps[step].first);
            QCOMPARE(memorySymbolsShown(user), steps[step].second);
        }
        user.playback().goTo(steps.size() + 1);
        QVERIFY(user.label("caption").endsWith("h(⊥) and ⊥ differ in shape at their roots."));
        QVERIFY(user.playback().moment()->overlay->comparison->difference == std::vector<std::size_t>());
    }

    void theSymbolsTabPointsAtTheFaultAndMendsIt()
    {
        Driver user("memory M {\n  final: p\n  a -> p[]\n  g(p[u]) -> q[h(u)]\n  g(q[u]) -> p[u]\n}\n");
        user.showTab("Symbols");
        QCOMPARE(user.label("memoryClass"), "Not visibly");
        user.click("memoryFault");
        QVERIFY(user.workspace().selection().rules == std::set{RuleId(2)});

        auto* chooser = static_cast<QComboBox*>(user.find<QTableWidget>("categories")->cellWidget(1, 1));
        QCOMPARE(chooser->currentText(), "PUSH");
        QTest::keyClick(chooser, Qt::Key_Down);
        QTRY_COMPARE(user.rules(), "a -> p[]; g(p[h(u)]) -> q[u]; g(q[h(u)]) -> p[u]");
        QCOMPARE(user.label("memoryClass"), "Visibly, without tests");
    }
};

QTEST_MAIN(MemoryWindowTest)
#include "memory_window_test.moc"
