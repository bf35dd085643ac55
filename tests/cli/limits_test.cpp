#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

class LimitsTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    static bool isSanitized() { return qEnvironmentVariable("ESPALIER_COMPILE_FLAGS").contains("-fsanitize"); }

    /// The exit status and the message of `espalier-cli check`, in a process with this much address space.
    static QString refusal(const QString& path, int megabytes)
    {
        const QString limit = isSanitized() ? "unlimited" : QString::number(megabytes * 1024);
        QProcess process;
        process.start("sh", {"-c", R"(ulimit -v "$0" && exec "$1" check "$2")", limit,
                             qEnvironmentVariable("ESPALIER_BIN") + "/espalier-cli", path});
        process.waitForFinished(-1);
        return (process.exitStatus() == QProcess::NormalExit ? QString::number(process.exitCode()) : "crashed") +
               QString::fromUtf8(process.readAllStandardError()).remove(path).trimmed();
    }

    QString written(const QByteArray& contents, qint64 size = 0) const
    {
        QFile file(folder_.filePath("input"));
        if (file.open(QIODevice::WriteOnly) && file.write(contents) >= 0 && size > 0)
            file.resize(size);
        return file.fileName();
    }

private slots:
    void aHugeFileIsRefusedUnread()
    {
        QCOMPARE(refusal(written("espalier 1\n", qint64{600} << 20), 200), "2: cannot read: larger than 512 MB");
    }

    void aHugeTermIsRefused()
    {
        const QString message = refusal(written("tree t = f(" + QByteArray("a,").repeated(20'000'000) + "a)"), 2000);
        QVERIFY2(message.startsWith("2:1:") && message.contains("at most 20000000 nodes"), qPrintable(message));
    }

    void aDeepFormulaIsRefused()
    {
        const QString message = refusal(written("formula F {\nalphabet: a/0\nholds: " + QByteArray(1'000'000, '(') +
                                                "true" + QByteArray(1'000'000, ')') + "\n}"),
                                        200);
        QVERIFY2(message.startsWith("2:3:") && (message.contains("1000") || message.contains("1,000")),
                 qPrintable(message));
    }

    void runningOutOfMemoryIsAMessage()
    {
        if (isSanitized())
            QSKIP("The sanitizers need more address space than the limit gives.");
        const QString message = refusal(
            written("tree t = " + QByteArray("g(").repeated(5'000'000) + "a" + QByteArray(5'000'000, ')')), 150);
        QCOMPARE(message, "2: cannot read: memory ran out");
    }
};

QTEST_GUILESS_MAIN(LimitsTest)
#include "limits_test.moc"
