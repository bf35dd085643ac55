#include "formats/text/files.h"
#include "model/qt_text.h"
#include "operations/kinds.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"
#include "views/canvas/listing_canvas.h"
#include "views/panels/gallery.h"
#include "views/panels/stage.h"

#include <QDialog>
#include <QSlider>
#include <QTableWidget>

using namespace espalier;
using namespace espalier::testing;

namespace {

QStringList statesShown(const Canvas& canvas, bool onlySelected = false)
{
    QStringList names;
    for (const Picture::Node& node : canvas.picture().nodes) {
        const bool isState = node.outline == Picture::Outline::Round || node.outline == Picture::Outline::DoubleRound;
        if (isState && (node.look.isSelected || !onlySelected))
            names << node.text.plainText();
    }
    names.sort();
    return names;
}

void toLastStep(Driver& user)
{
    user.settle();
    user.playback().goTo(SIZE_MAX);
}

/// Arguments that fit the subject, whatever the operation takes.
Director::Order orderFor(const Operation& operation, const Workspace& workspace)
{
    Director::Order order{std::string(operation.id)};
    const Object& subject = *workspace.subject().object;
    if (operation.input == Operation::Input::TwoSubjects) {
        for (const DocumentEntry& entry : workspace.document().lastGood().entries)
            order.other = findOperation(subject, *entry.object, operation.id) ? entry.name : order.other;
    } else if (operation.input == Operation::Input::SubjectAndTwoStates) {
        const NameTable<StateId>& states = workspace.graph()->automaton.states();
        order.names = {states[StateId(0)], states[StateId(states.size() - 1)]};
    } else if (operation.input == Operation::Input::SubjectAndRenaming) {
        order.names = {kindOf(subject)->alphabet(subject)[SymbolId(0)].name, "renamed"};
    }
    for (const Operation::Parameter& parameter : operation.parameters)
        order.names.emplace_back(parameter.example);
    return order;
}

/// Trees with f as the n-th symbol from the root: its deterministic automaton has 2^n states.
std::string exponentialAutomaton(int n)
{
    std::string text =
        "bottom-up A {\n  final: q" + std::to_string(n) + "\n  a -> q0\n  f(q0) -> q0\n  g(q0) -> q0\n  f(q0) -> q1\n";
    for (int state = 1; state < n; ++state) {
        for (const char* symbol : {"  f(q", "  g(q"})
            text += symbol + std::to_string(state) + ") -> q" + std::to_string(state + 1) + "\n";
    }
    return text + "}\n";
}

} // namespace

class OperationsWindowTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void everyOperationPlaysOnEveryExample_data()
    {
        QTest::addColumn<std::size_t>("index");
        const std::vector<Example> examples = allExamples();
        for (std::size_t index = 0; index < examples.size(); ++index)
            QTest::newRow(qPrintable(examples[index].path)) << index;
    }

    void everyOperationPlaysOnEveryExample()
    {
        QFETCH(std::size_t, index);
        const Example example = allExamples().at(index);
        Driver user;
        Studio& studio = user.window().studio();

        user.window().files().start(example.title, example.text);
        user.settle();
        const auto subject = user.workspace().subject().as<Block>();
        for (std::size_t test = 0; test < subject->tests.size(); ++test)
            QVERIFY2(studio.checks.results().verdicts.at(test) ==
                         (subject->tests[test].isAccepted ? Verdict::Yes : Verdict::No),
                     qPrintable(example.title));
        for (const Operation& operation : kindOf(*subject)->operations) {
            const QByteArray what = (example.title + ": " + toQt(operation.id)).toUtf8();
            const Director::Order order = orderFor(operation, user.workspace());
            const bool takesTwo = operation.input == Operation::Input::TwoSubjects;
            if (takesTwo ? order.other.empty() : !findOperation(*subject, operation.id))
                continue;
            studio.director.start(order);
            QVERIFY(QTest::qWaitFor([&] { return !studio.director.isBusy(); }, 60'000));
            const auto performance = studio.playback.performance();
            QVERIFY2(performance && performance->operation->id == operation.id &&
                         !performance->outcome.summary.isEmpty(),
                     what);
            for (const std::size_t step : {performance->lastStep() / 2, performance->lastStep()}) {
                studio.playback.goTo(step);
                user.window().repaint();
                QVERIFY2(!user.label("caption").isEmpty(), what);
            }
            if (performance->outcome.product && performance->outcome.verdict != Verdict::No) {
                QVERIFY2(user.workspace().document().latest().find(studio.director.productName()), what);
                QVERIFY2(!user.workspace().document().hasErrors(), what);
                user.workspace().document().history().undo();
            }
            COMPARE_TEXT(user.text(), example.text);
        }
    }

    void subsetsAppearOneByOneAndLinkToTheirOrigins()
    {
        Driver user(exampleText("determinisation"));
        user.choose("Construct", "Determinise");
        user.settle();
        auto* product = user.find<DiagramView>("productDiagram");
        user.playback().goTo(2);
        QCOMPARE(statesShown(*product), QStringList({"{p,q}", "{p}"}));
        toLastStep(user);
        QCOMPARE(statesShown(*product).size(), 4);

        const std::size_t node = product->diagram().nodeOf(product->diagram().block->automaton.states().find("{p,r}"));
        QTest::mouseMove(user.window().windowHandle(), user.at(*product, product->layout().centres().at(node)));
        QCOMPARE(statesShown(user.diagram(), true), QStringList({"p", "r"}));

        const Placements whileMade = product->layout().positions();
        user.click("productButton");
        user.settle();
        QVERIFY(user.diagram().layout().positions() == whileMade);
        user.chooseAt(user.state("{p,q}"), "Show where it came from");
        QCOMPARE(statesShown(user.diagram(), true), QStringList({"p", "q"}));
    }

    void aCounterexampleOpensWithItsRun()
    {
        Driver user(exampleText("inclusion"));
        user.choose("Ask", "Equivalence");
        toLastStep(user);
        QVERIFY2(user.label("verdict").contains("LastLeafA accepts") &&
                     user.label("verdict").contains("LeftCombs rejects"),
                 qPrintable(user.label("verdict")));
        user.click("witnessButton");
        user.settle();
        QVERIFY(user.label("verdict").contains("Rejected"));
        user.workspace().open("LastLeafA");
        user.settle();
        QVERIFY(user.label("verdict").contains("Accepted"));
    }

    void anAutomatonFromAnotherFileCanBeCompared()
    {
        const QTemporaryDir folder;
        writeFileAtomically(folder.filePath("other").toStdString(),
                            "Automaton A\nFinal States q\nTransitions\na -> q\n");
        Driver user("bottom-up A {\n  final: p\n  a -> p\n  g(p) -> p\n}\n");
        user.expectFileDialog(folder.filePath("other"));
        user.choose("Add", "Objects from a file");
        user.settle();
        user.choose("Ask", "Inclusion");
        user.settle();
        QCOMPARE(user.label("verdict"), "Included: A accepts every tree that A2 does.");
    }

    void theSliderPumpsInThreeColours()
    {
        Driver user(exampleText("pumping"));
        user.choose("Ask", "Pumping");
        user.settle();
        user.find<QSlider>("stepSlider")->setValue(4);
        QCOMPARE(user.find<QLineEdit>("termField")->text(), "cons(s(s(s(s(s(s(0)))))), nil)");
        std::set<int> groups;
        for (const Picture::Node& node : user.tree().picture().nodes) {
            if (node.outline == Picture::Outline::Patch)
                groups.insert(node.look.group);
        }
        QCOMPARE(groups, std::set({0, 1, 2}));
    }

    void formsAskForStatesAndRenamings()
    {
        Driver user(exampleText("minimisation"));
        user.click(user.state("q1"));
        user.click(user.state("q2"), Qt::ControlModifier);
        user.choose("Ask", "Tell two states apart");
        user.settle();
        user.click("witnessButton");
        QCOMPARE(user.term(), "g(?)");

        user.expectDialog([](QWidget& dialog) {
            dialog.findChild<QTableWidget*>()->item(1, 0)->setText("h");
            static_cast<QDialog&>(dialog).accept();
        });
        user.choose("Construct", "Projection");
        user.settle();
        user.click("productButton");
        QVERIFY(user.rules().startsWith("a -> q0; h(q0) -> q1"));
    }

    void cancellingLeavesTheDocumentAsItWas()
    {
        const std::string text = exponentialAutomaton(30);
        Driver user(text);
        user.window().studio().director.start({"determinise"});
        QVERIFY(user.window().studio().director.isBusy());
        user.window().studio().director.cancel();
        QVERIFY(user.label("verdict").startsWith("Cancelled"));
        user.settle();
        COMPARE_TEXT(user.text(), text);
    }

    void aGrammarIsEditedAndDerivedByClicking()
    {
        Driver user("tree-grammar G {\n  start: S\n  S -> a\n}\n");
        auto* listing = user.find<ListingCanvas>("listingCanvas");
        user.doubleClick(listing->mapTo(&user.window(), QPoint(8, 8)));
        user.enter("S -> f(S, T)");
        user.doubleClick(user.at(*listing, listing->scene().entries().at(1).box.center()));
        user.enter("S -> b");
        user.press(Qt::Key_N);
        user.enter("T -> c");
        COMPARE_TEXT(user.text(), "tree-grammar G {\n  start: S\n  S -> b\n  S -> f(S, T)\n  T -> c\n}\n");

        user.choose("Run", "Derive it yourself");
        toLastStep(user);
        user.click(user.node({}));
        user.choose("S → f(S, T)");
        toLastStep(user);
        user.click(user.node({1}));
        toLastStep(user);
        QCOMPARE(user.find<QLineEdit>("termField")->text(), "f(S, c)");
        user.click(user.at(*listing, listing->scene().entries().at(1).box.center()));
        toLastStep(user);
        user.click("witnessButton");
        QCOMPARE(user.term(), "f(b, c)");

        user.settle();
        user.playback().goTo(0);
        user.drag(user.node({0}), user.node({1}));
        QCOMPARE(user.term(), "f(c, b)");
    }

    void anExpressionIsEditableUntilItsRunStarts()
    {
        Driver user(exampleText("19-expression"));
        auto* listing = user.find<ListingCanvas>("listingCanvas");
        user.doubleClick(user.at(*listing, listing->scene().entries().at(0).box.center()));
        user.enter("value: 0 | 1");
        user.settle();
        QVERIFY(user.label("verdict").contains("Rejected"));
        user.click("forwardButton");
        user.settle();
        QVERIFY(!listing->isVisible());
        QVERIFY(!statesShown(*user.find<DiagramView>("operandDiagram")).isEmpty());
    }

    void aWalkingAutomatonIsDrawnAndItsHeadWalks()
    {
        Driver user("walking W {\n  alphabet: a/0 g/1\n}\n\ntree t = g(g(a))\n");
        for (const int x : {-100, 100}) {
            user.doubleClick(user.middleOf(&user.diagram(), {x, 0}));
            user.press(Qt::Key_Return);
        }
        user.chooseAt(user.state("q0"), "Initial");
        user.chooseAt(user.state("q1"), "Final");
        user.drag(user.rim("q0"), user.state("q0"));
        user.enter("g/1, *: down 0");
        user.drag(user.rim("q0"), user.state("q1"));
        user.enter("a/0, 0: stay");
        QCOMPARE(user.rules(), "q0[a/0, 0] -> q1[stay]; q0[g/1, *] -> q0[down 0]");
        toLastStep(user);
        QVERIFY(user.label("verdict").contains("Accepted"));
        const auto& facts = user.playback().moment()->factsAtNode;
        QCOMPARE(facts.at(nodeAt(*user.workspace().tree(), {0, 0}).index()).size(), 1U);
        QVERIFY(facts.at(user.workspace().tree()->root().index()).empty());
    }
};

QTEST_MAIN(OperationsWindowTest)
#include "operations_window_test.moc"
