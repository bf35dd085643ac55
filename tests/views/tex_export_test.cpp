#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"
#include "tests/views/export_support.h"
#include "views/figures/tex/tex_symbols.h"
#include "views/figures/tex/tex_text.h"
#include "views/panels/gallery.h"

#include <QRegularExpression>

using namespace espalier;
using namespace espalier::testing;

#define REQUIRE_TEX()                                                                                                  \
    if (!ExportFolder::has("pdflatex"))                                                                                \
    QSKIP("pdflatex is absent; install texlive-latex-recommended and texlive-pictures to compile the figures")

namespace {

QString texOf(const Sentence& sentence)
{
    return TexText().label(sentence.phrases());
}

/// An object of the gallery, with the options that show some of its steps.
struct Specimen {
    std::string document;
    QString name;
    QStringList options;
};

std::optional<Specimen> specimenOf(const Kind& kind)
{
    // The first object of an example goes with its tree, so such an object is preferred.
    std::optional<Specimen> found;
    for (const Example& example : allExamples()) {
        const ParsedDocument document = readDocument(example.text);
        for (const DocumentEntry& entry : document.entries) {
            const bool isFirst = &entry == &document.entries.front();
            if (kindOf(*entry.object) != &kind || (found && !isFirst))
                continue;
            const auto usual = std::ranges::find_if(kind.operations, [&](const Operation& operation) {
                const bool hasTree = document.entries.back().as<TreeObject>() != nullptr;
                return findOperation(*entry.object, operation.id) &&
                       (operation.input == Operation::Input::Subject ||
                        (hasTree && operation.input == Operation::Input::SubjectAndTree));
            });
            found = {example.text, QString::fromStdString(entry.name), {}};
            if (usual != kind.operations.end())
                found->options << "--show" << QString::fromStdString(std::string(usual->id)) << "--tree"
                               << QString::fromStdString(document.entries.back().name);
            if (isFirst)
                return found;
        }
    }
    return found;
}

/// The box around what is not paper.
QRect inkedArea(const QImage& image)
{
    QRect area;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (qGray(image.pixel(x, y)) < 200)
                area |= QRect(x, y, 1, 1);
        }
    }
    return area;
}

/// The share of the dark pixels of `first` that have no ink near them in `second`.
double unmatchedShare(const QImage& first, const QImage& second)
{
    constexpr int reach = 4;
    double dark = 0;
    double unmatched = 0;
    for (int y = 0; y < first.height(); ++y) {
        for (int x = 0; x < first.width(); ++x) {
            if (qGray(first.pixel(x, y)) >= 200)
                continue;
            ++dark;
            const QRect near = QRect(x - reach, y - reach, 2 * reach + 1, 2 * reach + 1) & second.rect();
            unmatched += inkedArea(second.copy(near)).isNull() ? 1 : 0;
        }
    }
    return unmatched / dark;
}

} // namespace

class TexExportTest : public QObject {
    Q_OBJECT

    ExportFolder folder_;

    /// The number of pages, or what TeX objects to.
    QString compiled(const QString& stem) const
    {
        const auto result =
            folder_.run("pdflatex", {"-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", stem + ".tex"});
        const QString log = QString::fromUtf8(folder_.read(stem + ".log"));
        static const QRegularExpression fault(
            R"((^!|Missing character|Overfull \\vbox|invalid in math mode)(.*\n){0,6})",
            QRegularExpression::MultilineOption);
        static const QRegularExpression pages(R"(Output written on .* \((\d+) page)");
        return result.status != 0 || log.contains(fault) ? fault.match(log).captured() + result.output.right(300)
                                                         : pages.match(log).captured(1);
    }

    QImage page(const QString& stem, int number) const
    {
        const QString text = QString::number(number);
        folder_.run("pdftoppm", {"-png", "-r", "127", "-singlefile", "-f", text, "-l", text, stem + ".pdf", "page"});
        return QImage(folder_.path("page.png"));
    }

private slots:
    void initTestCase()
    {
        isolateFromDesktop();
        folder_.write("truth.espalier", exampleText("true-expressions"));
        folder_.write("awkward.espalier", awkwardDocument());
    }

    void namesBecomeMathematics()
    {
        QCOMPARE(texOf(Sentence() << Name{"q0"}), "$q_0$");
        QCOMPARE(texOf(Sentence() << Name{"q_left"}), "$q_{\\mathrm{left}}$");
        QCOMPARE(texOf(Sentence() << Name{"⊥"}), "$\\bot$");
        QCOMPARE(texOf(Sentence() << Name{"f"} << "(" << Name{"α"} << ", " << Name{"q1"} << ") → " << Name{"q'"}
                                  << " fires."),
                 "$f(\\alpha, q_1) \\to q'$ fires.");
        QCOMPARE(texOf(Sentence("5% of #1 & -- more_")), "5\\% of \\#1 \\& -{}- more\\_");
        QCOMPARE(texOf(Sentence() << Name{"\\input{x}"}), "$\\backslash\\mathrm{input}\\{x\\}$");
    }

    void tikzHasStylesAndNamedNodes()
    {
        QCOMPARE(folder_.exported({"plain.tex", "truth.espalier"}), "");
        const QByteArray tex = folder_.read("plain.tex");
        QVERIFY(tex.indexOf("final state/.style") > 0 &&
                tex.indexOf("final state/.style") < tex.indexOf("\\begin{tikzpicture}"));
        QVERIFY(
            QString(tex).contains(QRegularExpression(R"(\\node\[final state\] \(q1\) at \([-\d.,]+\) \{\$q_1\$\};)")));
        QVERIFY(tex.contains("(q1) -- (rule-wedge"));
        QCOMPARE(tex.count("\\usepackage"), 1);
    }

    void everyKindCompiles_data()
    {
        QTest::addColumn<int>("index");
        for (std::size_t index = 0; index < allKinds().size(); ++index)
            QTest::newRow(std::string(allKinds()[index].syntax.keyword).c_str()) << static_cast<int>(index);
    }

    void everyKindCompiles()
    {
        QFETCH(const int, index);
        const std::optional<Specimen> specimen = specimenOf(allKinds()[static_cast<std::size_t>(index)]);
        if (!specimen)
            QFAIL("the gallery has no object of this kind");
        folder_.write("kind.espalier", specimen->document);
        const QString operand = "kind.espalier#" + specimen->name;
        QCOMPARE(folder_.exported(QStringList{"still.tex", operand, "--include", "table"} + specimen->options), "");
        QVERIFY(folder_.run("espalier-cli", {"info", "still.tex#" + specimen->name}).status == 0);
        REQUIRE_TEX();
        QCOMPARE(compiled("still"), "1");
        QVERIFY2(!specimen->options.isEmpty(), "nothing can be watched on the gallery's object of this kind");
        QCOMPARE(folder_.exported(QStringList{"slides.tex", operand, "--step", "all"} + specimen->options), "");
        const qsizetype captionCount =
            QString(folder_.read("slides.tex")).section("\\begin{overlayarea}", 1).count("\\only<");
        QVERIFY(captionCount > 0);
        QCOMPARE(compiled("slides"), QString::number(captionCount));
    }

    void awkwardNamesCompileAndComeOutAsWritten()
    {
        REQUIRE_TEX();
        QCOMPARE(folder_.exported({"names.tex", "awkward.espalier", "--tree", "T", "--step", "4", "--style", "dark"}),
                 "");
        QCOMPARE(compiled("names"), "1");
        QCOMPARE(folder_.exported({"steps.tex", "awkward.espalier", "--tree", "T", "--step", "all", "--only", "tree"}),
                 "");
        QCOMPARE(compiled("steps"), QString::number(awkwardNames.size() + 3));
        QCOMPARE(folder_.exported({"table.tex", "awkward.espalier", "--only", "table"}), "");
        QVERIFY(folder_.read("table.tex").contains("\\begin{tabular}"));
        QCOMPARE(compiled("table"), "1");
        if (!ExportFolder::has("pdftotext"))
            QSKIP("pdftotext is absent; install poppler-utils to read the pages back");
        for (const char* file : {"names.pdf", "table.pdf"}) {
            const QString text = folder_.run("pdftotext", {"-raw", file, "-"}).output.remove(' ');
            for (const char* name :
                 {"100%", "\\input{absent}", "<script>alert(1)</script>", "say\"no\"", "=1+2", "a&b#c$d", "}{", "⊥"})
                QVERIFY2(text.contains(name), name);
        }
    }

    void everyKnownCharacterCompilesInWordsAndNames()
    {
        REQUIRE_TEX();
        TexText texts;
        QString body;
        for (char32_t character = 1; character < 0x2B00; ++character) {
            if (character >= 0x180 && !findTexSymbol(character))
                continue;
            const std::string text = QString::fromUcs4(&character, 1).toStdString();
            const std::string twice = text + text;
            const std::string indexed = std::string("q_{").append(twice).append("}'").append(text).append("x");
            body += texts.paragraph(Sentence(twice) << "x " << Name{text} << " and " << Name{indexed}) + "\n\n";
        }
        folder_.write("all.tex", ("\\documentclass{article}\\usepackage{tikz}\n" + texts.definitions() +
                                  "\\begin{document}\n" + body + "\\end{document}\n")
                                     .toStdString());
        const QString pages = compiled("all");
        QVERIFY2(pages.toInt() > 0, qPrintable(pages));
    }

    void fragmentsWorkInArticlesAndSlides()
    {
        REQUIRE_TEX();
        QCOMPARE(folder_.exported({"one.tex", "awkward.espalier", "--fragment", "--scale", "0.2"}), "");
        QCOMPARE(folder_.exported({"two.tex", "truth.espalier", "--fragment", "--scale", "0.5", "--style", "print"}),
                 "");
        QCOMPARE(folder_.exported({"run.tex", "truth.espalier", "--fragment", "--tree", "True", "--step", "2-4"}), "");
        QVERIFY(!folder_.read("one.tex").contains("\\documentclass"));
        folder_.write("notes.tex", R"(\documentclass{article}\usepackage{tikz}\usetikzlibrary{automata}\begin{document}
            \begin{figure}\input{two}\end{figure}\begin{figure}\input{two}\end{figure}\tikz\node[state]{x};\end{document})");
        QCOMPARE(compiled("notes"), "1");
        // As after Copy as TikZ: in the body of a frame.
        folder_.write("talk.tex",
                      "\\documentclass{beamer}\\usepackage{tikz}\\begin{document}\n\\begin{frame}[allowframebreaks]\n" +
                          folder_.read("one.tex").toStdString() +
                          "\\end{frame}\n\\input{run}\\input{run}\\end{document}\n");
        QCOMPARE(compiled("talk"), "7");
    }

    void thePageLooksLikeTheScreenAndNothingJumps()
    {
        REQUIRE_TEX();
        if (!ExportFolder::has("pdftoppm"))
            QSKIP("pdftoppm is absent; install poppler-utils to compare the pages");
        const QStringList run{"truth.espalier", "--tree", "True", "--no-caption", "--step"};
        QCOMPARE(folder_.exported(QStringList("look.tex") + run + QStringList("5")), "");
        QCOMPARE(folder_.exported(QStringList("look.png") + run + QStringList("5")), "");
        QCOMPARE(compiled("look"), "1");
        const QImage screen(folder_.path("look.png"));
        const QImage printed = page("look", 1);
        const QImage tex = printed.copy(inkedArea(printed));
        const QImage expected =
            screen.copy(inkedArea(screen)).scaled(tex.size(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
        QVERIFY(std::abs(tex.width() * 3 - inkedArea(screen).width()) < 20);
        QVERIFY(unmatchedShare(tex, expected) < 0.02 && unmatchedShare(expected, tex) < 0.02);

        QCOMPARE(folder_.exported({"steady.tex", "truth.espalier", "--tree", "True", "--step", "all"}), "");
        QCOMPARE(compiled("steady"), "10");
        // The start and the end differ only in the tree's badges, the marked state and the caption.
        const QImage start = page("steady", 1);
        const QRect left(0, 0, start.width() / 4, start.height() * 2 / 3);
        QVERIFY(inkedArea(start.copy(left)).height() > left.height() / 2);
        QCOMPARE(page("steady", 10).copy(left), start.copy(left));
    }
};

QTEST_MAIN(TexExportTest)
#include "tex_export_test.moc"
