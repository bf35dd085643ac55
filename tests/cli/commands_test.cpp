#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

namespace {

constexpr const char* sample = R"(espalier 1
tree Pair = f(a, a)
bottom-up Even {
  final: even
  a -> odd
  f(odd, odd) -> even
  f(even, even) -> even
  f(odd, even) -> odd
  f(even, odd) -> odd
}
top-down Two {
  initial: r
  r -> g(p)
  r => p
  p -> "[1,2]"
}
bottom-up Nothing {
}
)";

struct Result {
    int status = -1;
    QString out;
    QString errors;

    /// The exit status, then the output.
    QString answer() const { return QString::number(status) + " " + out; }
    QJsonObject json() const { return QJsonDocument::fromJson(out.toUtf8()).object(); }
};

} // namespace

class CommandsTest : public QObject {
    Q_OBJECT

    Result cli(const QStringList& arguments, const QByteArray& input = {}) const
    {
        QProcess process;
        process.setWorkingDirectory(folder_.path());
        process.start(qEnvironmentVariable("ESPALIER_BIN", QCoreApplication::applicationDirPath() + "/../bin") +
                          "/espalier-cli",
                      arguments);
        process.write(input);
        process.closeWriteChannel();
        if (!process.waitForFinished(-1) || process.exitStatus() != QProcess::NormalExit)
            return {-1, process.errorString(), {}};
        return {process.exitCode(), process.readAllStandardOutput(), process.readAllStandardError()};
    }

    void write(const QString& name, const QByteArray& contents) const
    {
        QFile file(folder_.filePath(name));
        QVERIFY(file.open(QIODevice::WriteOnly));
        QCOMPARE(file.write(contents), contents.size());
    }

    QByteArray read(const QString& name) const
    {
        QFile file(folder_.filePath(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : "(missing)";
    }

    QTemporaryDir folder_;

private slots:
    void whatNeedsARegularLanguageIsUnknownForAGrammarWithParameters()
    {
        const QByteArray grammar = "tree-grammar G {\n start: K(a)\n K(x) -> x | K(g(x))\n}\n";
        for (const QStringList& arguments :
             {QStringList{"minimize", "-"}, {"finite", "-"}, {"convert", "-", "--to", "timbuk"}})
            QVERIFY2(cli(arguments, grammar).answer().startsWith("3 unknown "), qPrintable(arguments.front()));
    }

    void initTestCase() { write("d", sample); }

    void checkListsObjectsOrErrors()
    {
        QCOMPARE(cli({"check", "d"}).answer(), "0 tree Pair\nbottom-up Even\ntop-down Two\nbottom-up Nothing\n");
        write("broken", "bottom-up A {\n  a q\n  b ->\n}\n");
        const Result result = cli({"check", "broken"});
        QCOMPARE(result.answer(), "2 ");
        QCOMPARE(result.errors, "broken:2:5: expected '->' or '=>', but found 'q'\n"
                                "broken:3:7: expected a state, but the line ends\n");
    }

    void infoDescribesTheOperand()
    {
        QVERIFY(
            cli({"info", "d"})
                .answer()
                .startsWith("0 name: Even\nkind: bottom-up\nstates: 2\nrules: 5\nsymbols: 2\ndeterministic: yes\n"));
        QVERIFY(cli({"info", "d#Two"}).out.contains("\ndeterministic: no\n"));
        QCOMPARE(cli({"info", "d#Pair"}).answer(), "0 name: Pair\nkind: tree\nnodes: 3\n");
    }

    void acceptsAnswersForEachTree()
    {
        QCOMPARE(cli({"accepts", "d", "Pair", "f(a(),a)"}).answer(), "0 yes\nyes\n");
        QCOMPARE(cli({"accepts", "d", "a", "Pair"}).answer(), "1 no\nyes\n");
        QCOMPARE(cli({"accepts", "d#Two", "g([1,2])", "\"[1,2]\""}).answer(), "0 yes\nyes\n");
        const Result result = cli({"accepts", "d", "--trees", "-"}, "\uFEFFf(a, a)\r\n\r\n# comment\r\nf(a)");
        QCOMPARE(result.answer(), "1 yes\nno\n");
        QCOMPARE(result.errors, "<stdin>:4:1: warning: f/1 is not in the alphabet\n");
    }

    void aBadTreeIsAnErrorAtItsPlace()
    {
        write("trees", "a\nf(a,, a)\n");
        const Result result = cli({"accepts", "d", "--trees", "trees"});
        QCOMPARE(result.answer(), "2 ");
        QCOMPARE(result.errors, "trees:2:5: expected a symbol, but found ','\n");
        QCOMPARE(cli({"accepts", "d", "f(a, ?)"}).status, 2);
    }

    void questionsAnswerWithTheirExitStatus()
    {
        QCOMPARE(cli({"empty", "d"}).answer(), "1 no f(a, a)\n");
        QCOMPARE(cli({"empty", "d#Nothing"}).answer(), "0 yes\n");
        QCOMPARE(cli({"finite", "d"}).answer(), "1 no\n");
        QCOMPARE(cli({"finite", "d#Two"}).answer(), "0 yes\n");
        QCOMPARE(cli({"enumerate", "d#Two"}).answer(), "0 \"[1,2]\"\ng(\"[1,2]\")\n");
        QCOMPARE(cli({"enumerate", "d", "-n", "6"}).out.count('a'), 2 + 5 * 4);
    }

    void treesMayLookLikeListsOrOptions()
    {
        QCOMPARE(cli({"accepts", "d#Two", "[1,2]", "g([1,2])"}).answer(), "0 yes\nyes\n");
        write("signs", "bottom-up S {\nfinal: q\n\"-1\" -> q\n\"-\"(q) -> q\n\"-o\" -> q\n\"--x\" -> q\n}");
        QCOMPARE(cli({"accepts", "signs", "-1", "-(-1)", "--timeout", "600", "--", "-o", "--x"}).answer(),
                 "0 yes\nyes\nyes\nyes\n");
        QCOMPARE(cli({"accepts", "signs", "-1", "--jsno"}).answer(), "2 ");
    }

    void constructionsPrintDocumentsThatAreOperands()
    {
        QCOMPARE(cli({"complement", "d", "-o", "odd"}).answer(), "0 ");
        QCOMPARE(cli({"included", "odd", "d"}).answer(), "1 no a\n");
        QCOMPARE(cli({"universal", "-"}, cli({"union", "d", "odd"}).out.toUtf8()).answer(), "0 yes\n");
        QCOMPARE(cli({"empty", "-"}, cli({"intersect", "d", "odd", "--to", "timbuk"}).out.toUtf8()).answer(),
                 "0 yes\n");
        for (const char* command : {"determinize", "minimize", "trim", "reduce", "complete", "remove-silent"})
            QCOMPARE(cli({"equivalent", "-", "d#Two"}, cli({command, "d#Two"}).out.toUtf8()).answer(), "0 yes\n");
        QCOMPARE(cli({"accepts", "-", "h(b, b)"}, cli({"project", "d", "f", "h", "a", "b"}).out.toUtf8()).answer(),
                 "0 yes\n");
        QVERIFY(cli({"difference", "d", "odd", "--json"}).json()["document"].toString().startsWith("espalier 1"));
        QCOMPARE(cli({"equivalent", "--", "-#Even", "-#Even"}, sample).answer(), "0 yes\n");
    }

    void aConstructionWithoutResultReplacesNoDocument()
    {
        write("old", "old");
        QCOMPARE(cli({"minimize", "d", "--timeout", "0", "-o", "old"}).answer(), "3 unknown the time limit ran out\n");
        QCOMPARE(cli({"convert", "d", "--to", "vtf", "--timeout", "0", "-o", "old"}).status, 3);
        const Result result = cli({"determinize-top-down", "d", "-o", "old"});
        QCOMPARE(result.status, 1);
        QCOMPARE(result.out.count('\n'), 4);
        QCOMPARE(read("old"), "old");
    }

    void commandsTakeStatesTreesAndCounts()
    {
        QCOMPARE(cli({"equivalent-states", "d", "even", "odd"}).answer(), "1 no ?\n");
        QCOMPARE(cli({"equivalent-states", "d", "odd", "odd"}).answer(), "0 yes\n");
        QCOMPARE(cli({"equivalent-states", "d", "odd", "none"}).answer(), "2 ");
        QCOMPARE(cli({"equivalent-states", "d", "odd"}).answer(), "2 ");
        QCOMPARE(cli({"project", "d", "f", "g", "a"}).answer(), "2 ");
        QCOMPARE(cli({"included", "d", "d#Pair"}).answer(), "2 ");
        QCOMPARE(cli({"pump", "d", "Pair"}).answer(), "1 no\n");
        QCOMPARE(cli({"pump", "d", "f(f(a, f(a, a)), a)"}).answer(), "0 yes\nf(?, a)\nf(a, f(a, ?))\na\n");
        QCOMPARE(cli({"count", "d", "-n", "3"}).answer(), "0 1: 0\n2: 0\n3: 1\n");
        QCOMPARE(cli({"random", "d", "--seed", "1"}).out.count('\n'), 10);
        QVERIFY(cli({"random", "d", "--seed", "1"}).out != cli({"random", "d", "--seed", "2"}).out);
    }

    void aHugeWitnessIsReadBack()
    {
        QString text = "bottom-up Full {\nfinal: q80\na -> q0\n";
        for (int level = 0; level < 80; ++level)
            text += QString("f(q%1, q%1) -> q%2\n").arg(level).arg(level + 1);
        write("full", text.toUtf8() + "}");
        const QString out = cli({"empty", "full"}).out;
        QVERIFY(out.startsWith("no f(@1=f("));
        QCOMPARE(cli({"accepts", "full", "--trees", "-"}, out.mid(3).toUtf8()).answer(), "0 yes\n");
    }

    void aMillionLevelsAreAnswered()
    {
        const QByteArray comb = QByteArray("f(a,").repeated(999'999) + "a" + QByteArray(999'999, ')');
        QCOMPARE(cli({"accepts", "d", "--trees", "-"}, comb).answer(), "0 yes\n");
    }

    void convertedFilesAreOperands()
    {
        for (const char* target : {"bottom-up", "top-down", "timbuk", "vtf"}) {
            QCOMPARE(cli({"convert", "d#Two", "--to", target, "-o", "converted"}).answer(), "0 ");
            QCOMPARE(cli({"enumerate", "converted"}).answer(), "0 \"[1,2]\"\ng(\"[1,2]\")\n");
        }
        QVERIFY(read("converted").startsWith("@NTA\n%Name Two\n"));
    }

    void jsonCarriesTheSameAnswers()
    {
        const Result empty = cli({"empty", "d", "--json"});
        QCOMPARE(empty.status, 1);
        const QJsonValue answer = empty.json().value("answers").toArray().at(0);
        QCOMPARE(answer["verdict"], "no");
        QCOMPARE(answer["witness"], "f(a, a)");
        const QJsonObject info = cli({"info", "d", "--json"}).json();
        QCOMPARE(info["rules"], 5);
        QCOMPARE(info["deterministic"], true);
        QVERIFY(cli({"empty", "d#Missing", "--json"}).json().value("error").toString().contains("'Missing'"));
    }

    void aTimeoutGivesUnknownAndReplacesNoDocument()
    {
        QCOMPARE(cli({"accepts", "d", "a", "--timeout", "0"}).answer(), "3 unknown the time limit ran out\n");
        QCOMPARE(cli({"empty", "d", "--timeout", "600"}).answer(), "1 no f(a, a)\n");
        write("wide", "bottom-up W {\nalphabet: f/20\nstates: p\notherwise: q\n}");
        write("kept", "precious");
        QCOMPARE(cli({"convert", "wide", "--to", "timbuk", "--timeout", "0", "-o", "kept"}).status, 3);
        QCOMPARE(read("kept"), "precious");
    }

    void mistakesExitWithTwoAndNameTheCause()
    {
        const QList<std::pair<QStringList, QString>> cases{
            {{"empty", "absent"}, "absent: cannot read"},
            {{"empty", "d#Pair"}, "it is a tree"},
            {{"accepts", "d"}, "expected a tree"},
            {{"convert", "d", "--to", "nonsense"}, "'nonsense'"},
            {{"empty", "d", "-o", "no/folder"}, "no/folder: cannot write"},
            {{"empty", "d", "--timeout", "soon"}, "--timeout"},
            {{"frobnicate"}, "frobnicate"},
            {{}, "Usage"}};
        for (const auto& [arguments, cause] : cases) {
            const Result result = cli(arguments);
            QCOMPARE(result.answer(), "2 ");
            QVERIFY2(result.errors.contains(cause), qPrintable(result.errors));
        }
    }
};

QTEST_GUILESS_MAIN(CommandsTest)
#include "commands_test.moc"
