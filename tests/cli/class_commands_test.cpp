#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

namespace {

constexpr const char* header = "file,object,kind,verdict,wrongly_accepted,wrongly_rejected,checked_size,note\n";

} // namespace

class ClassCommandsTest : public QObject {
    Q_OBJECT

    /// The exit status, then all that was printed.
    QString cli(const QStringList& arguments) const
    {
        QProcess process;
        process.setWorkingDirectory(folder_.path());
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(qEnvironmentVariable("ESPALIER_BIN", QCoreApplication::applicationDirPath() + "/../bin") +
                          "/espalier-cli",
                      arguments);
        process.waitForFinished(-1);
        return QString::number(process.exitCode()) + " " + QString::fromUtf8(process.readAll());
    }

    void write(const QString& name, const QByteArray& text) const
    {
        QFile file(folder_.filePath(name));
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write(text);
    }

    QTemporaryDir folder_;

private slots:
    void initTestCase()
    {
        write("model", "tree-grammar Even {\nstart: S\nS -> a | g(g(S))\naccepts: a\nrejects: g(a)\n}\n");
        write("right", "bottom-up A {\nfinal: p\na -> p\ng(p) -> q\ng(q) -> p\n}\n");
        write("wrong", "bottom-up Thirds {\nfinal: p\na -> p\ng(p) -> q\ng(q) -> r\ng(r) -> p\n"
                       "accepts: a\naccepts: g(g(a))\nrejects: g(g(g(a)))\n}\nbottom-up Second {\nrejects: a\n}\n");
        write("timbuk",
              "Ops a:0 g:1\nAutomaton T\nStates p q\nFinal States p\nTransitions\na -> p\ng(p) -> q\ng(q) -> p\n");
        write("broken", "bottom-up A {\na -> \n");
        write("trees", "tree t = a\n");
    }

    void testListsGiveALineForEachFailure()
    {
        QCOMPARE(cli({"test", "model", "right"}), "0 model#Even: 2 of 2 tests passed\nright: no tests\n");
        QCOMPARE(cli({"test", "wrong"}),
                 "1 wrong#Thirds: should accept g(g(a))\nwrong#Thirds: should reject g(g(g(a)))\n"
                 "wrong#Thirds: 1 of 3 tests passed\nwrong#Second: 1 of 1 test passed\n");
        QCOMPARE(cli({"test", "wrong#Second"}), "0 wrong#Second: 1 of 1 test passed\n");
        QVERIFY(cli({"test", "model", "--timeout", "0"}).startsWith("3 model#Even: unknown for a: the time limit"));
        QVERIFY(cli({"test", "broken"}).startsWith("2 broken:"));
        QVERIFY(cli({"test"}).startsWith("2 "));
    }

    void eachSubmissionIsARowInOrder()
    {
        QCOMPARE(cli({"grade", "model", "right", "timbuk"}),
                 QString("0 ") + header + "right,A,bottom-up,equivalent,,,,\ntimbuk,T,bottom-up,equivalent,,,,\n");
        const QStringList lines =
            cli({"grade", "model", "broken", "missing", ".", "trees", "wrong", "-j", "3"}).split('\n');
        QCOMPARE(lines.size(), 7);
        QVERIFY(lines[0].startsWith("1 "));
        for (int row = 1; row <= 4; ++row)
            QVERIFY2(lines[row].contains(",,,error,,,,") && !lines[row].endsWith(','), qPrintable(lines[row]));
        QCOMPARE(lines[5], "wrong,Thirds,bottom-up,different,g(g(g(a))),g(g(a)),,");
        QVERIFY(
            cli({"grade", "model", "wrong", "--object", "Second"}).endsWith("wrong,Second,bottom-up,different,,a,,\n"));
        QVERIFY(cli({"grade", "model", "right", "--timeout", "0"})
                    .startsWith(QString("3 ") + header + "right,A,bottom-up,unknown"));
        QVERIFY(cli({"grade", "broken", "right"}).startsWith("2 broken:"));

        const QJsonObject json =
            QJsonDocument::fromJson(cli({"grade", "model", "wrong", "--json"}).mid(2).toUtf8()).object();
        QCOMPARE(json["submissions"][0]["wrongly_rejected"].toString(), "g(g(a))");
    }

    void aJflapFileIsComparedByItsWords()
    {
        write("evens", "word-expression E {\nvalue: (aa)*\n}\n");
        write("odds.jff", "<structure><type>fa</type><automaton><state id='0' name='p'><initial/></state>"
                          "<state id='1' name='q'><final/></state>"
                          "<transition><from>0</from><to>1</to><read>a</read></transition>"
                          "<transition><from>1</from><to>0</to><read>a</read></transition></automaton></structure>");
        QVERIFY(cli({"grade", "evens", "odds.jff"}).endsWith(",word-automaton,different,a,ε,,\n"));
    }

    void undecidedPairsAreLabelledAsSuch()
    {
        write("twins", "tree-grammar A {\nstart: K(a)\nK(x) -> f(x, x) | K(g(x))\n}\n");
        QVERIFY(cli({"grade", "twins", "twins", "--size", "5"})
                    .startsWith(QString("3 ") + header + "twins,A,tree-grammar,agrees-up-to-size,,,5,"));
        write("more", "tree-grammar B {\nstart: K(a)\nK(x) -> f(x, x) | K(g(x)) | f(x, g(x))\n}\n");
        QCOMPARE(cli({"equivalent", "twins", "more"}), "1 no f(a, g(a))\n");
        QVERIFY(cli({"included", "twins", "more", "--timeout", "0.3"}).startsWith("3 unknown a search did not find"));
    }

    void namesAreTextInASpreadsheet()
    {
        write("=1+1", "bottom-up \" @x, \\\"y\\\"\" {\nfinal: p\n\"-2\" -> p\n}\n");
        QCOMPARE(cli({"grade", "model", "=1+1"}).section('\n', 1, 1),
                 "'=1+1,\"' @x, \"\"y\"\"\",bottom-up,different,\"\"\"-2\"\"\",a,,");
    }
};

QTEST_GUILESS_MAIN(ClassCommandsTest)
#include "class_commands_test.moc"
