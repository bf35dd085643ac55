#include "formats/finite/finite_block.h"
#include "formats/text/files.h"
#include "formats/text/names.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/driver/driver.h"
#include "tests/reference/finite.h"
#include "tests/support/checks.h"
#include "views/figures/exporters.h"
#include "views/figures/figure.h"
#include "views/panels/gallery.h"
#include "views/picture/ink.h"

#include <QClipboard>
#include <QMimeData>
#include <QPainter>
#include <QProcess>
#include <QSignalSpy>
#include <QXmlStreamReader>

using namespace espalier;
using namespace espalier::testing;

namespace {

Picture pictureOf(const std::shared_ptr<const GraphBlock>& block)
{
    DiagramLayout layout;
    layout.setBlock("A", block);
    layout.finish();
    return diagramPart(layout, Side::Subject).draw(nullptr);
}

std::shared_ptr<const GraphBlock> blockOf(const std::string& text)
{
    return readDocument(text).entries.at(0).as<GraphBlock>();
}

/// Two texts that overlap, or nothing. A text is as large as it is set, wherever its outline is.
QString overlappingLabels(const Picture& picture)
{
    const auto boxOf = [](const Picture::Node& node) {
        return grown(boxAround(node.box.center(), node.text.size()), -1.1);
    };
    for (const Picture::Node& first : picture.nodes) {
        for (const Picture::Node& second : picture.nodes) {
            if (&first < &second && !first.text.isEmpty() && !second.text.isEmpty() &&
                boxOf(first).intersects(boxOf(second)))
                return first.text.plainText() + " and " + second.text.plainText();
        }
    }
    return {};
}

bool hasBlankBorder(const QImage& image)
{
    QImage inside = image.copy();
    QPainter(&inside).fillRect(image.rect().adjusted(2, 2, -2, -2), Ink::light().paper);
    QImage blank = image.copy();
    blank.fill(Ink::light().paper);
    return inside == blank && image != blank;
}

} // namespace

class FiguresTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    /// Runs the real program without a display.
    int exportFigure(const QStringList& arguments, QString* errors = nullptr) const
    {
        QProcess program;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "ESPALIER_LAYOUT_HELPER"})
            environment.remove(name);
        program.setProcessEnvironment(environment);
        program.setWorkingDirectory(folder_.path());
        program.start(QApplication::applicationDirPath() + "/../bin/espalier", QStringList("--export") + arguments);
        program.waitForFinished(-1);
        if (errors)
            *errors = program.readAllStandardError();
        return program.exitStatus() == QProcess::NormalExit ? program.exitCode() : -1;
    }

    QByteArray contents(const QString& name) const
    {
        return QByteArray::fromStdString(readFile(folder_.filePath(name).toStdString()));
    }

private slots:
    void initTestCase()
    {
        isolateFromDesktop();
        writeFileAtomically(folder_.filePath("truth.espalier").toStdString(), exampleText("true-expressions"));
    }

    void namesAreSetAsMathematics()
    {
        const auto set = [](std::string_view name) {
            return toRichText(Sentence() << Name{name}).remove("<span>").remove("</span>");
        };
        QCOMPARE(set("q0"), "<i>q</i><sub>0</sub>");
        QCOMPARE(set("q_left"), "<i>q</i><sub>left</sub>");
        QCOMPARE(set("\\alpha'"), "<i>α</i>′");
        QCOMPARE(set("{p1,even}"), "{<i>p</i><sub>1</sub>,even}");
        QCOMPARE(set("a1b"), "a1b");
        QCOMPARE(set("<b>"), "&lt;<i>b</i>&gt;");
    }

    void examplesHaveNoOverlapsAndAreNotClipped()
    {
        QVERIFY(allExamples().size() >= 8);
        for (const Example& example : allExamples()) {
            const ParsedDocument document = readDocument(example.text);
            QVERIFY2(document.diagnostics.empty(), qPrintable(example.path));
            for (const DocumentEntry& entry : document.entries) {
                if (!entry.as<GraphBlock>())
                    continue;
                const Picture picture = pictureOf(entry.as<GraphBlock>());
                QCOMPARE(example.title + overlappingLabels(picture), example.title);
                QVERIFY2(hasBlankBorder(toImage(picture)), qPrintable(example.path));
                // Only later objects may leave their positions to Graphviz.
                const std::size_t placed = entry.as<Block>()->placements.size();
                QVERIFY2(placed == Diagram(entry.as<GraphBlock>(), {}).nodes.size() ||
                             (placed == 0 && &entry != &document.entries.front()),
                         qPrintable(example.path + '#' + QString::fromStdString(entry.name)));
            }
        }
    }

    void theTreesOfAllStepsHaveNoOverlaps()
    {
        using Input = Operation::Input;
        for (const Example& example : allExamples()) {
            const ParsedDocument document = readDocument(example.text);
            const auto tree = document.entries.back().as<TreeObject>();
            for (const Operation& operation : kindOf(*document.entries.front().object)->operations) {
                if ((operation.input != Input::Subject && operation.input != Input::SubjectAndTree) ||
                    !findOperation(*document.entries.front().object, operation.id))
                    continue;
                const auto performance = std::make_shared<Performance>();
                performance->operation = &operation;
                performance->subject = document.entries.front();
                if (operation.input == Input::SubjectAndTree)
                    performance->tree = {tree, &tree->tree};
                Budget budget;
                performance->carryOut(budget);
                const Figure::Part part = treePart(performance->tree);
                const QString what = example.title + ", " + QString::fromStdString(std::string(operation.id)) + ": ";
                const std::size_t stride = 1 + performance->lastStep() / 40;
                for (std::size_t step = 0; step <= performance->lastStep(); step += stride) {
                    const Moment moment(performance, step);
                    QCOMPARE(what + overlappingLabels(part.draw(&moment)), what);
                }
            }
        }
    }

    void labelsOfRandomAutomataNeverOverlap()
    {
        forEachSeed(25, [](std::mt19937& random) {
            const auto block = std::make_shared<FiniteBlock>(reference::randomAutomaton(random));
            QCOMPARE(overlappingLabels(pictureOf(block)), "");
            // Also when the text piles the states on one spot.
            for (const StateId state : block->automaton.states().ids())
                block->placements[{block->automaton.states()[state], {}}] = {};
            QCOMPARE(overlappingLabels(pictureOf(block)), "");
        });
    }

    void treesAreTidyAndInOrder()
    {
        Alphabet alphabet;
        for (const Symbol& symbol : {Symbol{"a", 0}, Symbol{"a_long_name", 1}, Symbol{"f", 2}, Symbol{"h", 3}})
            alphabet.intern(symbol.name, symbol.arity);
        for (const Tree& tree : reference::allTrees(alphabet, 8)) {
            const TreeLayout layout(tree, {}, [](NodeId node) { return node.index() % 3 * 20.0; });
            QCOMPARE(layout.nodes.size(), tree.nodeCount());
            for (std::size_t index = 1; index < layout.nodes.size(); ++index) {
                const TreeLayout::Node& left = layout.nodes[index - 1];
                const QRectF& right = layout.nodes[index].box;
                QVERIFY(left.box.top() < right.top() || left.box.right() + left.badgeWidth < right.left());
            }
        }
    }

    void aDeepTreeIsFolded()
    {
        const Tree tree = parseTerm(repeated("g(", 100'000) + "a" + repeated(")", 100'000));
        const TreeLayout layout(tree, {}, [](NodeId) { return 0.0; });
        QVERIFY(layout.nodes.size() <= TreeLayout::mostUnfolded);
        QCOMPARE(layout.nodes.size() + layout.nodes.back().hiddenCount, 100'001U);
    }

    void graphvizRoutesAroundAStateInTheWay()
    {
        const Picture picture = pictureOf(blockOf("bottom-up A {\n states: between\n g(p) -> q\n"
                                                  " at: (0, 0) p\n at: (150, 0) between\n at: (300, 0) q\n}"));
        const Curve& curve = picture.edges.at(0).curve;
        QVERIFY(curve.distanceTo({150, 0}) > 24);
        QVERIFY(lengthOf(curve.start()) < 24 && lengthOf(curve.end() - QPointF(300, 0)) < 24);
    }

    void withoutTheHelperTheLayoutIsSimpleAndSaysSo()
    {
        const QByteArray helper = qgetenv("ESPALIER_LAYOUT_HELPER");
        qputenv("ESPALIER_LAYOUT_HELPER", QFile::encodeName(folder_.filePath("absent")));
        DiagramLayout layout;
        const QSignalSpy troubles(&layout, &DiagramLayout::troubled);
        layout.setBlock("A", blockOf("bottom-up A {\n a -> p\n f(p, p) -> q\n}"));
        layout.finish();
        qputenv("ESPALIER_LAYOUT_HELPER", helper);
        QCOMPARE(troubles.count(), 1);
        QCOMPARE(layout.positions().size(), 4U);
        QCOMPARE(overlappingLabels(diagramPart(layout, Side::Subject).draw(nullptr)), "");
    }

    void namesStayTextInSvg()
    {
        const std::string name = "<script>&\"]]>%";
        QXmlStreamReader reader(toSvg(
            pictureOf(blockOf("bottom-up A {\n states: " + writeName(name) + "\n note: (0, 90) \"</text>\"\n}"))));
        QString texts;
        while (!reader.atEnd()) {
            if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"text")
                texts += reader.readElementText();
            QVERIFY(reader.name() != u"script" && reader.name() != u"image");
        }
        QVERIFY(!reader.hasError());
        COMPARE_TEXT(texts.toStdString(), name + "</text>");
    }

    void theClipboardGetsSvgAndAnImage()
    {
        Driver user(exampleText("true-expressions"));
        user.click("copyFigureButton");
        QVERIFY(QApplication::clipboard()->mimeData()->data("image/svg+xml").contains(">∧<"));
        QVERIFY(hasBlankBorder(QApplication::clipboard()->image()));
    }

    void theCommandLineExportsEachFormat()
    {
        QCOMPARE(exportFigure({"a.svg", "truth.espalier#Truth", "--tree", "True", "--step", "3"}), 0);
        QVERIFY(contents("a.svg").contains("fires at node 0.0."));
        QCOMPARE(exportFigure({"a.pdf", "truth.espalier", "--tree", "\\vee(0, 1)", "--step", "all"}), 0);
        QCOMPARE(contents("a.pdf").count("/Type /Page\n"), 5);
        QVERIFY(contents("a.pdf").contains("/ToUnicode") && !contents("a.pdf").contains("/Subtype /Image"));
        QCOMPARE(exportFigure({"e.png", "truth.espalier", "--show", "emptiness", "--step", "all"}), 0);
        QVERIFY(hasBlankBorder(QImage(folder_.filePath("e-3.png"))));
        QCOMPARE(QImage(folder_.filePath("e-0.png")).size(), QImage(folder_.filePath("e-3.png")).size());
        QCOMPARE(exportFigure({"t.svg", "truth.espalier#False"}), 0);
        QVERIFY(contents("t.svg").contains(">¬<") && !contents("t.svg").contains(">q<"));
    }

    void theCommandLineExplainsBadRequests()
    {
        const auto complaint = [&](const QStringList& arguments) {
            QString errors;
            return exportFigure(arguments, &errors) == 2 ? errors : "no error";
        };
        QVERIFY(complaint({"x.bmp", "truth.espalier"}).contains(".svg, .pdf or .png"));
        QVERIFY(complaint({"x.svg", "truth.espalier", "--tree", "f(1"}).startsWith("--tree:1:4: expected"));
        QVERIFY(complaint({"x.svg", "truth.espalier", "--tree", "1", "--step", "9"}).contains("from 0 to 2"));
        QVERIFY(complaint({"x.svg", "truth.espalier#Truht"}).contains("did you mean 'Truth'"));
        QVERIFY(!QFile::exists(folder_.filePath("x.svg")));
    }
};

QTEST_MAIN(FiguresTest)
#include "figures_test.moc"
