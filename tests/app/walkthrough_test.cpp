#include "formats/text/files.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"
#include "views/panels/plot_panel.h"

#include <QComboBox>
#include <QListWidget>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTableView>
#include <QXmlStreamReader>

using namespace espalier;
using namespace espalier::testing;

namespace {

const char* const truthRules = "0 -> q0; 1 -> q1; ¬(q0) -> q1; ¬(q1) -> q0; "
                               "∧(q0, q0) -> q0; ∧(q0, q1) -> q0; ∧(q1, q0) -> q0; ∧(q1, q1) -> q1; "
                               "∨(q0, q0) -> q0; ∨(q0, q1) -> q1; ∨(q1, q0) -> q1; ∨(q1, q1) -> q1";

/// Draws an arrow from the first child, then drags the second child onto it.
void drawBinaryRule(Driver& user, const std::string& symbol, const std::string& first, const std::string& second,
                    const std::string& target)
{
    user.drag(user.rim(first), user.state(target));
    user.enter(QString::fromStdString(symbol));
    user.drag(user.rim(second), user.rule(symbol + "(" + first + ") -> " + target));
}

void drawTruth(Driver& user)
{
    user.doubleClick(user.middleOf(&user.diagram(), {-110, 0}));
    user.press(Qt::Key_Return);
    user.doubleClick(user.middleOf(&user.diagram(), {110, 0}));
    user.click(user.nowhere());
    user.chooseAt(user.state("q1"), "Final");
    user.drag(user.state("q0") + QPoint(-50, -80), user.state("q0"), Qt::ShiftModifier);
    user.enter("0");
    user.drag(user.state("q1") + QPoint(50, -80), user.state("q1"), Qt::ShiftModifier);
    user.enter("1");
    user.drag(user.rim("q0"), user.state("q1"));
    user.enter("\\neg");
    user.drag(user.rim("q1"), user.state("q0"));
    user.enter("\\neg");
    for (const int left : {0, 1}) {
        for (const int right : {0, 1}) {
            const auto name = [](int value) { return "q" + std::to_string(value); };
            drawBinaryRule(user, "\\wedge", name(left), name(right), name(left & right));
            drawBinaryRule(user, "\\vee", name(left), name(right), name(left | right));
        }
    }
}

void pickSymbol(Driver& user, const Position& slot, const QString& symbol)
{
    user.click(user.node(slot));
    user.choose(symbol);
}

QStringList badges(Driver& user)
{
    QStringList texts;
    for (const Picture::Node& node : user.tree().picture().nodes) {
        if (node.outline == Picture::Outline::Badge)
            texts << node.text.plainText();
    }
    return texts;
}

QString textsOfSvg(const QString& path)
{
    QXmlStreamReader reader(QByteArray::fromStdString(readFile(path.toStdString())));
    QString texts;
    while (!reader.atEnd()) {
        if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"text")
            texts += reader.readElementText();
    }
    return reader.hasError() ? reader.errorString() : texts;
}

} // namespace

class WalkthroughTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    static void playAndStepBack(Driver& user)
    {
        user.settle();
        QCOMPARE(user.label("verdict"), "✔ Accepted: the root gets the final state q1.");
        user.find<QComboBox>("speed")->setCurrentText("16×");
        user.click("playButton");
        QTRY_VERIFY(!user.playback().isPlaying());
        QCOMPARE(user.playback().step(), 5U);
        QCOMPARE(badges(user), QStringList({"q1", "q0", "q0", "q1"}));
        user.click("backButton");
        user.click("backButton");
        QCOMPARE(user.label("caption"), "∧(q0, q1) → q0 fires at node 0.");
        QTRY_COMPARE(badges(user), QStringList({"q0", "q0", "q1"}));
    }

    static void watchEmptiness(Driver& user)
    {
        user.click("emptinessButton");
        user.settle();
        QTRY_VERIFY(!user.playback().isPlaying());
        QCOMPARE(user.label("caption"), "Not empty: the final state q1 is in E0.");
        const auto* plot = user.window().findChild<PlotPanel*>();
        QCOMPARE(plot->shownValues(0), std::vector<double>({2, 0}));
        user.click(user.middleOf(user.widget("plot"), {-user.widget("plot")->width() / 3, 0}));
        QCOMPARE(user.label("caption"), "E0 adds {q0, q1} by 0 → q0, 1 → q1.");
        QCOMPARE(plot->shownValues(1), std::vector<double>({2}));
        user.click("witnessButton");
        user.settle();
        QCOMPARE(user.term(), "1");
        QTRY_VERIFY(!user.playback().isPlaying());
    }

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void drawsRunsExportsSavesAndReopens()
    {
        const QString documentPath = folder_.filePath("truth.espalier");
        std::string savedText;
        Placements savedPositions;
        {
            Driver user;
            user.click("newStarter");
            drawTruth(user);
            QCOMPARE(user.rules(), truthRules);
            pickSymbol(user, {}, "¬");
            pickSymbol(user, {0}, "∧");
            pickSymbol(user, {0, 0}, "0");
            pickSymbol(user, {0, 1}, "1");
            QCOMPARE(user.term(), "¬(∧(0, 1))");
            playAndStepBack(user);
            watchEmptiness(user);
            if (QTest::currentTestFailed())
                return;

            user.expectDialog([](QWidget& dialog) {
                QTest::mouseClick(dialog.findChild<QPushButton*>("saveFigureButton"), Qt::LeftButton);
            });
            user.expectFileDialog(folder_.filePath("figure.svg"));
            user.click("exportFigureButton");
            const QString drawn = textsOfSvg(folder_.filePath("figure.svg"));
            QVERIFY2(drawn.contains("q0q1") && drawn.contains("∧") && drawn.contains("Accepted"), qPrintable(drawn));

            user.expectFileDialog(documentPath);
            user.click("saveButton");
            savedText = user.text();
            savedPositions = user.diagram().layout().positions();
            user.choose("File", "Quit");
            QVERIFY(!user.window().isVisible());
        }
        COMPARE_TEXT(readFile(documentPath.toStdString()), savedText);

        Driver user;
        user.click(user.cell(user.find<QListWidget>("recentFiles"), 0, 0));
        user.settle();
        QCOMPARE(user.rules(), truthRules);
        QCOMPARE(savedPositions.size(), 10U);
        QVERIFY(user.diagram().layout().positions() == savedPositions);
        COMPARE_TEXT(user.workspace().treeEntry().name, "Witness");
        QVERIFY(savedText.find("  final: q1\n") != std::string::npos);
        QVERIFY(savedText.find("tree t = ¬(∧(0, 1))\n") != std::string::npos);
    }

    void opensAndRunsATimbukFile()
    {
        const QString path = folder_.filePath("lists.tim");
        writeFileAtomically(path.toStdString(),
                            "Ops nil:0 z:0 cons:2\r\nAutomaton Lists\r\nStates n:0 l:0\r\nFinal States l\r\n"
                            "Transitions\r\nz -> n\r\nnil -> l\r\ncons(n,l) -> l\r\n");
        Driver user;
        user.expectFileDialog(path);
        user.click("openStarter");
        user.settle();
        QCOMPARE(user.find<QTableView>("ruleList")->model()->rowCount(), 3);
        QCOMPARE(user.diagram().layout().positions().size(), 5U);
        user.click("termField");
        user.type("cons(z, cons(nil, nil))");
        user.settle();
        QCOMPARE(user.label("verdict"), "✘ Rejected: every run dies at node 1, as there is no rule cons(l, l) → …");
        QVERIFY2(user.window().files().path().isEmpty(), "saving must not overwrite the imported file");
    }

    void aBadFileLeavesTheDocumentOpen()
    {
        const QString path = folder_.filePath("bad.espalier");
        writeFileAtomically(path.toStdString(), "bottom-up A {\n  a q\n}\n");
        Driver user(exampleText("true-expressions"));
        QString message;
        user.expectDialog([&](QWidget& dialog) {
            message = static_cast<QMessageBox&>(dialog).text();
            dialog.close();
        });
        user.window().files().open(path);
        user.settle();
        QCOMPARE(message, path + ":2:5: expected '->' or '=>', but found 'q'");
        COMPARE_TEXT(user.text(), exampleText("true-expressions"));
    }

    void closingAsksAboutUnsavedWork()
    {
        Driver user(exampleText("true-expressions"));
        user.chooseAt(user.state("q0"), "Final");
        user.expectDialog(
            [](QWidget& dialog) { static_cast<QMessageBox&>(dialog).button(QMessageBox::Cancel)->click(); });
        user.choose("File", "Quit");
        QVERIFY(user.window().isVisible());
        QVERIFY(user.text().find("final: q1 q0") != std::string::npos);
    }

    void anErrorInTheTextKeepsTheLastGoodState()
    {
        Driver user(exampleText("true-expressions"));
        user.click(user.rule("0 -> q0"));
        user.showTab("Text");
        user.widget("textEditor")->setFocus();
        user.type("( ");
        QCOMPARE(user.workspace().document().latest().firstError()->line, 10U);
        QVERIFY(!user.find<QPlainTextEdit>("textEditor")->extraSelections().isEmpty());
        QCOMPARE(user.rules(), truthRules);
        user.chooseAt(user.state("q0"), "Final");
        QVERIFY(user.label("message").contains("error in line 10"));
        user.press(Qt::Key_Z, Qt::ControlModifier);
        COMPARE_TEXT(user.text(), exampleText("true-expressions"));
    }

    void savingKeepsPositionsThatTableEditsLeftUnwritten()
    {
        const QString path = folder_.filePath("grown.espalier");
        Placements drawn;
        {
            Driver user("bottom-up A {\n  a -> p\n  g(p) -> q\n}\n");
            const Placements before = user.diagram().layout().positions();
            user.click("newRule");
            user.enter("f(q, p) -> r");
            drawn = user.diagram().layout().positions();
            QVERIFY(std::ranges::includes(drawn, before));
            user.expectFileDialog(path);
            user.click("saveButton");
        }
        Driver user(readFile(path.toStdString()));
        QVERIFY(user.diagram().layout().positions() == drawn);
    }
};

QTEST_MAIN(WalkthroughTest)
#include "walkthrough_test.moc"
