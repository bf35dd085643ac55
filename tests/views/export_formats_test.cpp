#include "formats/figures/embedded_source.h"
#include "operations/loading.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"
#include "tests/views/export_support.h"
#include "views/figures/tables/rule_table.h"

#include <QImageReader>
#include <QRegularExpression>
#include <QXmlStreamReader>

using namespace espalier;
using namespace espalier::testing;

namespace {

constexpr const char* twoAutomata = R"(espalier 1
# A remark on the exam.
bottom-up Shown {
  final: q # Only q.
  a -> p
  f(p, p) -> q
  f(p, p) -> p
  p => q
  from: p = Secret(hidden)
}
bottom-up Secret {
  final: hidden
  a -> hidden
}
tree Small = f(a, a)
tree Answer = f(a, f(a, a))
)";

QStringList textsOfSvg(const QByteArray& svg)
{
    QXmlStreamReader reader(svg);
    QStringList texts;
    while (!reader.atEnd()) {
        if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"text")
            texts << reader.readElementText();
    }
    return reader.hasError() ? QStringList(reader.errorString()) : texts;
}

RuleTable tableOf(const std::string& text, TableShape shape)
{
    return {*readDocument(text).entries.at(0).as<Block>(), shape};
}

std::string errorOf(const std::string& bytes)
{
    const LoadedFile file = loadBytes(bytes);
    return file.document.firstError() ? file.document.firstError()->message : "";
}

} // namespace

class ExportFormatsTest : public QObject {
    Q_OBJECT

    ExportFolder folder_;

    /// The names of the objects that opening the figure gives.
    QString reopened(const QStringList& arguments) const
    {
        QString names = folder_.exported(arguments);
        for (const DocumentEntry& entry : loadFile(folder_.path(arguments.front()).toStdString()).document.entries)
            names += QString::fromStdString(entry.name) + ' ';
        return names.trimmed();
    }

private slots:
    void initTestCase()
    {
        isolateFromDesktop();
        folder_.write("truth.espalier", exampleText("true-expressions"));
        folder_.write("two.espalier", twoAutomata);
        folder_.write("awkward.espalier", awkwardDocument());
    }

    void figuresCarryWhatTheyShowAndNoMore()
    {
        for (const QString file : {"f.svg", "f.png", "f.tex"}) {
            QCOMPARE(reopened({file, "two.espalier", "--no-source"}), "");
            QVERIFY(folder_.run("espalier-cli", {"info", file}).output.contains("carries no source"));
            QCOMPARE(reopened({file, "two.espalier", "--tree", "Small"}), "Shown Small");
            const ParsedDocument source = loadFile(folder_.path(file).toStdString()).document;
            QVERIFY(source.text.find("final: q # Only q.") != std::string::npos);
            for (const char* secret : {"Secret", "hidden", "exam", "Answer"})
                QVERIFY2(source.text.find(secret) == std::string::npos, secret);
            QCOMPARE(source.entries.front().as<Block>()->placements.size(), 5U);
            QCOMPARE(folder_.run("espalier-cli", {"equivalent", file, "two.espalier"}).output, "yes\n");
        }
        QCOMPARE(reopened({"f.svg", "two.espalier", "--tree", "Small", "--only", "tree"}), "Small");
        QCOMPARE(reopened({"f.svg", "two.espalier", "--tree", "Small", "--only", "automaton"}), "Shown");
        QCOMPARE(reopened({"f.svg", "two.espalier", "--show", "union", "--with", "Secret"}).split(' ').size(), 3);
        QCOMPARE(reopened({"f.svg", "two.espalier", "--show", "intersection", "--with", "Secret", "--step", "1"}),
                 "Shown Secret");
    }

    void aReopenedFigureIsTheSameFigure()
    {
        QCOMPARE(folder_.exported({"first.png", "awkward.espalier"}), "");
        QCOMPARE(folder_.exported({"second.png", "first.png"}), "");
        QVERIFY(!QImage(folder_.path("first.png")).isNull());
        QCOMPARE(QImage(folder_.path("second.png")), QImage(folder_.path("first.png")));
    }

    void aDamagedSourceIsAnErrorAndNeverAnotherObject()
    {
        QCOMPARE(folder_.exported({"whole.png", "two.espalier", "--scale", "0.1"}), "");
        const std::string source = documentOf("tree T = f(a, b)");
        const std::string png = folder_.read("whole.png").toStdString();
        for (const std::string& figure :
             {svgWithSource("<svg></svg>", source), texWithSource("% Made with Espalier.\n", source),
              pngWithSource(png, source)}) {
            COMPARE_TEXT(loadBytes(figure).document.text, source);
            for (std::size_t at = 0; at < std::min<std::size_t>(figure.size(), 200); ++at) {
                std::string changed = figure;
                changed[at] = changed[at] == 'A' ? 'B' : 'A';
                for (const std::string& bytes : {changed, figure.substr(0, at)}) {
                    const ParsedDocument read = loadBytes(bytes).document;
                    QVERIFY(read.firstError() || read.entries.empty() || read.text == source || read.find("Shown"));
                }
            }
        }
        const QString tex = QString::fromStdString(texWithSource("\\relax\n", source));
        COMPARE_TEXT(loadBytes(("\uFEFF" + QString(tex).replace("\n", "\r\n  ")).toStdString()).document.text, source);
        COMPARE_TEXT(loadBytes(QString(tex).replace(" ", "\u00A0").toStdString()).document.text, source);
        QVERIFY(errorOf(tex.section('\n', 0, 2).toStdString()).find("damaged") != std::string::npos);
        QVERIFY(errorOf("%PDF-1.4\n").find("carry no source") != std::string::npos);
    }

    void tablesListRulesOrCrossThem()
    {
        COMPARE_TEXT(toCsv(tableOf(twoAutomata, TableShape::List)),
                     "\uFEFFSymbol,Child 0,Child 1,Target\r\na,,,p\r\nf,p,p,q\r\nf,p,p,p\r\nε,p,,q\r\n");
        COMPARE_TEXT(toMarkdown(tableOf(twoAutomata, TableShape::Grid)), "| Children | a   | f      | ε   |\n"
                                                                         "| -------- | --- | ------ | --- |\n"
                                                                         "| ()       | p   |        |     |\n"
                                                                         "| p        |     |        | q   |\n"
                                                                         "| (p, p)   |     | {q, p} |     |\n"
                                                                         "\nfinal: q\n");
        const std::string topDown = "top-down D {\n initial: q\n q -> f(p, q)\n p -> a\n}";
        COMPARE_TEXT(toCsv(tableOf(topDown, TableShape::List)), "State,Symbol,Child 0,Child 1\r\nq,f,p,q\r\np,a,,\r\n");
        COMPARE_TEXT(toCsv(tableOf(topDown, TableShape::Grid)), "\uFEFFState,f,a\r\np,—,()\r\nq,\"(p, q)\",—\r\n");
        QVERIFY(
            toCsv(tableOf("bottom-up A {\n otherwise: s\n a -> p\n}", TableShape::List)).ends_with("otherwise,,s\r\n"));
    }

    void namesDoNothingInTables()
    {
        QCOMPARE(folder_.exported({"t.csv", "awkward.espalier"}), "");
        const QByteArray csv = folder_.read("t.csv");
        QVERIFY(csv.contains("\r\n'=1+2,\"say \"\"no\"\"\",'=1+2\r\n'@sum,") && csv.contains("\r\n\\input{absent},_,"));
        QVERIFY(!QString(csv).contains(QRegularExpression("(^|[\n,])\"?[-=+@]")));
        QCOMPARE(folder_.exported({"t.md", "awkward.espalier"}), "");
        const QByteArray markdown = folder_.read("t.md");
        QVERIFY(markdown.contains("| &lt;script&gt;alert(1)&lt;/script&gt; ") && markdown.contains("| p\\|q\\`r ") &&
                markdown.contains("| \\_ "));
    }

    void namesDoNothingInSvgAndHtml()
    {
        QCOMPARE(folder_.exported({"n.svg", "awkward.espalier"}), "");
        const QString texts = textsOfSvg(folder_.read("n.svg")).join("");
        for (const char* name : {"100%", "\\input{absent}", "<script>alert(1)</script>", "&lt;", "состояние"})
            QVERIFY2(texts.contains(name), name);
        QCOMPARE(folder_.exported({"n.html", "awkward.espalier", "--tree", "T", "--only", "tree"}), "");
        const QString html = folder_.read("n.html");
        QCOMPARE(html.count("<script"), 1);
        QCOMPARE(html.count("</title>"), 1);
        QCOMPARE(html.count("<svg"), awkwardNames.size() + 3);
        QVERIFY(html.contains("&lt;script&gt;alert(1)&lt;/script&gt;") && html.contains("{{frames}}"));
        QVERIFY(!html.contains(QRegularExpression(R"(\b(src|href)=|url\(|@import)")));
    }

    void graphvizReadsTheDotAndShowsTheNames()
    {
        QCOMPARE(folder_.exported({"two.dot", "two.espalier"}), "");
        const QByteArray dot = folder_.read("two.dot");
        QVERIFY(dot.contains("\"p\" -> \"q\" [label=\"ε\", style=dashed]") &&
                dot.contains("\"p\" -> \"rule-2\" [label=1"));
        QCOMPARE(dot.count("peripheries=2"), 1);
        if (!ExportFolder::has("dot"))
            QSKIP("dot is absent; install graphviz to read the files back");
        for (const char* operand : {"awkward.espalier", "awkward.espalier#T"}) {
            QCOMPARE(folder_.exported({"n.dot", operand}), "");
            QCOMPARE(folder_.run("dot", {"-Tsvg", "-o", "dot.svg", "n.dot"}).status, 0);
            const QStringList texts = textsOfSvg(folder_.read("dot.svg"));
            for (const char* name : awkwardNames)
                QVERIFY2(texts.contains(name), name);
        }
    }

    void theGifShowsEachStepAsThePngDoes()
    {
        QCOMPARE(folder_.exported({"run.gif", "truth.espalier", "--tree", "∨(0, 1)", "--seconds", "2"}), "");
        QCOMPARE(
            folder_.exported({"run.png", "truth.espalier", "--tree", "∨(0, 1)", "--step", "all", "--scale", "0.5"}),
            "");
        QImageReader reader(folder_.path("run.gif"));
        QCOMPARE(reader.loopCount(), -1);
        int step = 0;
        int milliseconds = 0;
        for (QImage frame = reader.read(); !frame.isNull(); frame = reader.read()) {
            milliseconds += reader.nextImageDelay();
            if (reader.nextImageDelay() < 1000)
                continue;
            const QImage expected(folder_.path(QString("run-%1.png").arg(step++)));
            QCOMPARE(frame.size(), expected.size());
            int worst = 0;
            for (int y = 0; y < frame.height(); ++y) {
                for (int x = 0; x < frame.width(); ++x)
                    worst = std::max(worst, std::abs(qGray(frame.pixel(x, y)) - qGray(expected.pixel(x, y))));
            }
            QVERIFY2(worst < 32, qPrintable(QString::number(worst)));
        }
        QCOMPARE(step, 5);
        QVERIFY(reader.imageCount() > 20 && milliseconds >= 12'000 && milliseconds < 13'000);
    }

    void stylesChangeColoursBackgroundAndSize()
    {
        const auto image = [&](const QStringList& options) {
            folder_.exported(QStringList{"s.png", "truth.espalier", "--tree", "True", "--step", "3"} + options);
            return QImage(folder_.path("s.png"));
        };
        const QImage plain = image({});
        QVERIFY(!plain.allGray() && plain.pixelColor(0, 0) == Qt::white);
        QVERIFY(image({"--style", "print"}).allGray());
        QVERIFY(image({"--style", "dark"}).pixelColor(0, 0).lightness() < 50);
        QCOMPARE(image({"--transparent"}).pixelColor(0, 0).alpha(), 0);
        QCOMPARE(image({"--scale", "0.5"}).size(), plain.size() / 2);
    }

    void plotsAndRangesAreExported()
    {
        QCOMPARE(folder_.exported({"p.svg", "truth.espalier", "--show", "emptiness", "--only", "plot", "--no-caption"}),
                 "");
        const QStringList texts = textsOfSvg(folder_.read("p.svg"));
        QVERIFY2(texts.contains("round", Qt::CaseInsensitive) && texts.contains("2") && !texts.contains("q"),
                 qPrintable(texts.join('|')));
        QCOMPARE(
            folder_.exported({"p.pdf", "truth.espalier", "--show", "emptiness", "--only", "plot", "--step", "1-2"}),
            "");
        QCOMPARE(folder_.read("p.pdf").count("/Type /Page\n"), 2);
        QCOMPARE(folder_.exported({"r.svg", "truth.espalier", "--tree", "True", "--step", "3-4"}), "");
        QVERIFY(folder_.read("r-3.svg").contains("fires at node 0.0.") && !QFile::exists(folder_.path("r-0.svg")));
    }

    void badOptionsAreExplained()
    {
        const std::vector<std::pair<QStringList, QString>> cases{
            {{"--style", "sepia"}, "expected colour, print or dark"},
            {{"--scale", "1,5"}, "expected a number from 0.1 to 10"},
            {{"--only", "automaton,tabel"}, "but found 'tabel'"},
            {{"--only", "plot"}, "nothing to draw as 'plot'"},
            {{"--fragment"}, "ends in .tex"},
            {{"--tree", "True", "--step", "4-2"}, "a range"},
            {{"--show", "union"}, "--with: expected"}};
        for (const auto& [options, message] : cases) {
            const QString complaint = folder_.exported(QStringList{"x.svg", "truth.espalier"} + options);
            QVERIFY2(complaint.startsWith("status 2") && complaint.contains(message), qPrintable(complaint));
        }
        QVERIFY(!QFile::exists(folder_.path("x.svg")));
    }
};

QTEST_MAIN(ExportFormatsTest)
#include "export_formats_test.moc"
