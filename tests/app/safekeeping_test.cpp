#include "formats/text/files.h"
#include "model/journal.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"
#include "views/panels/stage.h"

#include <QApplication>
#include <QMessageBox>
#include <QProcess>
#include <QPushButton>
#include <QThreadPool>
#include <csignal>
#include <sys/resource.h>
#include <unistd.h>

using namespace espalier;
using namespace espalier::testing;

namespace {

const std::string small = "bottom-up A {\n  final: q\n  a -> q\n}\n";

/// Long enough for a write to take many system calls, with its number at both ends.
std::string version(int number)
{
    std::string text = "# " + std::to_string(number) + "\n";
    for (int line = 0; line < 1500; ++line)
        text += "# " + std::string(70, static_cast<char>('a' + number % 26)) + "\n";
    return text + "tree t = n" + std::to_string(number) + "\n";
}

bool isWhole(const std::string& text)
{
    return text.size() > 2 && text == version(std::atoi(text.c_str() + 2));
}

/// Edits, journals and saves until it is killed.
int beVictim(const QString& path)
{
    Workbench window;
    window.files().open(path);
    while (window.files().isBusy())
        QApplication::processEvents();
    Document& document = window.studio().workspace.document();
    Journal journal(document);
    std::puts("ready");
    std::fflush(stdout);
    for (int number = 1; number < 100'000; ++number) {
        document.setText("Edit", version(number));
        number % 3 == 0 ? window.files().save() : journal.flush();
    }
    return 0;
}

std::function<void(QWidget&)> pressing(const QString& button, QString* message = nullptr)
{
    return [=](QWidget& dialog) {
        auto& box = dynamic_cast<QMessageBox&>(dialog);
        if (message)
            *message = box.text();
        for (QAbstractButton* offered : box.buttons()) {
            if (offered->text().remove('&') == button)
                offered->click();
        }
    };
}

} // namespace

class SafekeepingTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    QString written(const QString& name, const std::string& text) const
    {
        writeFileAtomically(folder_.filePath(name).toStdString(), text);
        return folder_.filePath(name);
    }

    static std::string contents(const QString& path) { return readFile(path.toStdString()); }

    static void open(Driver& user, const QString& path)
    {
        user.window().files().open(path);
        user.settle();
    }

    static void killVictim(const QString& path, int afterMicroseconds)
    {
        QProcess victim;
        victim.start(QApplication::applicationFilePath(), {"--victim", path});
        QVERIFY(victim.waitForReadyRead(120'000));
        usleep(static_cast<useconds_t>(afterMicroseconds));
        victim.kill();
        victim.waitForFinished();
        QCOMPARE(victim.exitStatus(), QProcess::CrashExit);
    }

    static QStringList journalFiles()
    {
        return QDir(qEnvironmentVariable("XDG_DATA_HOME") + "/espalier/unsaved").entryList({"*.journal"});
    }

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void aKillLeavesTheOldOrTheNewDocumentWhole()
    {
        std::mt19937 random(9);
        std::set<std::string> seen;
        int orphanCount = 0;
        for (int round = 0; round < 100; ++round) {
            const QString path = written("victim.espalier", version(0));
            killVictim(path, std::uniform_int_distribution(0, 60'000)(random));
            QVERIFY(isWhole(*seen.insert(contents(path)).first));
            for (const Journal::Orphan& orphan : Journal::orphans()) {
                QVERIFY(isWhole(orphan.text));
                orphan.remove();
                ++orphanCount;
            }
        }
        QVERIFY(seen.size() > 1);
        QVERIFY(orphanCount > 0);
    }

    void anEditIsJournalledUntilItIsSaved()
    {
        static_assert(Journal::delayMilliseconds < 2000);
        Driver user;
        open(user, written("a.espalier", small));
        user.workspace().document().setText("Edit", small + "tree t = a\n");
        QTRY_COMPARE_WITH_TIMEOUT(journalFiles().size(), 1, 60'000);
        QVERIFY2(Journal::orphans().empty(), "the copy of a running program is not offered");
        QVERIFY(user.window().files().save());
        QTRY_COMPARE_WITH_TIMEOUT(journalFiles().size(), 0, 60'000);
    }

    void workIsOfferedAfterACrash()
    {
        const QString path = written("crashed.espalier", small);
        const QString unsaved = qEnvironmentVariable("XDG_DATA_HOME") + "/espalier/unsaved";
        {
            Driver before;
            open(before, path);
            before.workspace().document().setText("Edit", small + "tree broken = f(\n");
            QTRY_COMPARE_WITH_TIMEOUT(journalFiles().size(), 1, 60'000);
            QVERIFY(QFile::copy(unsaved + '/' + journalFiles().front(), unsaved + "/left.journal"));
        }
        Driver user;
        user.expectDialog(pressing("Later"));
        QVERIFY(!user.window().files().offerRecovery());
        user.expectDialog(pressing("Recover"));
        QVERIFY(user.window().files().offerRecovery());
        COMPARE_TEXT(user.text(), small + "tree broken = f(\n");
        QCOMPARE(user.window().files().path(), path);
        QVERIFY(user.window().isWindowModified());
        QVERIFY(!journalFiles().contains("left.journal"));
        QCOMPARE(journalFiles().size(), 1);
    }

    void aFullDiskKeepsTheFileAndTheWork()
    {
        Driver user;
        const QString path = written("full.espalier", small);
        open(user, path);
        user.workspace().document().setText("Edit", version(1));
        rlimit before{};
        getrlimit(RLIMIT_FSIZE, &before);
        const rlimit tight{4096, before.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        QString message;
        user.expectDialog([&](QWidget& dialog) {
            setrlimit(RLIMIT_FSIZE, &before);
            pressing("Close", &message)(dialog);
        });
        setrlimit(RLIMIT_FSIZE, &tight);
        const bool isSaved = user.window().files().save();
        setrlimit(RLIMIT_FSIZE, &before);
        QVERIFY(!isSaved);
        QVERIFY2(message.contains("Your work is still open"), qPrintable(message));
        COMPARE_TEXT(contents(path), small);
        QVERIFY(user.text() == version(1) && user.window().isWindowModified());
    }

    void aFolderThatCannotBeWrittenKeepsTheWork()
    {
        Driver user(small);
        user.workspace().document().setText("Edit", version(2));
        QString message;
        // Not even the superuser can make a file there.
        user.expectFileDialog("/proc/work.espalier");
        user.expectDialog(pressing("Close", &message));
        QVERIFY(!user.window().files().saveAs());
        QVERIFY2(message.contains("cannot write"), qPrintable(message));
        QVERIFY(user.text() == version(2) && user.window().isWindowModified());
    }

    void aFileChangedOnDiskIsReloaded()
    {
        Driver user;
        open(user, written("changing.espalier", small));
        for (const std::string& text : {small + "tree t = a\n", small + "tree u = a\n"}) {
            written("changing.espalier", text);
            QTRY_VERIFY_WITH_TIMEOUT(user.text() == text, 60'000);
            QVERIFY(!user.window().isWindowModified());
        }
        user.workspace().document().history().undo();
        COMPARE_TEXT(user.text(), small + "tree t = a\n");
    }

    void itAsksWhenBothChanged()
    {
        Driver user;
        const QString path = written("both.espalier", small);
        open(user, path);
        user.workspace().document().setText("Edit", small + "tree mine = a\n");
        QString message;
        user.expectDialog(pressing("Keep mine", &message));
        written("both.espalier", small + "tree theirs = a\n");
        QTRY_VERIFY_WITH_TIMEOUT(message.contains("has changed on disk"), 60'000);
        COMPARE_TEXT(user.text(), small + "tree mine = a\n");

        written("both.espalier", small + "tree again = a\n");
        user.expectDialog(pressing("Cancel"));
        QVERIFY(!user.window().files().save());
        COMPARE_TEXT(contents(path), small + "tree again = a\n");
    }

    void anImportedFileIsNotReplacedSilently()
    {
        const std::string timbuk = "Ops a:0\nVars x\nAutomaton A\nStates q\nFinal States q\nTransitions\na -> q\n";
        Driver user;
        const QString path = written("import.tim", timbuk);
        open(user, path);
        QVERIFY(user.window().files().path().isEmpty());
        QString message;
        user.expectFileDialog(path);
        // The file dialog may first ask its own question about replacing a file.
        QTimer answering;
        connect(&answering, &QTimer::timeout, [&] {
            if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget()))
                pressing(box->button(QMessageBox::Yes) ? "Yes" : "Cancel", &message)(*box);
        });
        answering.start(5);
        QVERIFY(!user.window().files().save());
        QVERIFY2(message.contains("imported from import.tim"), qPrintable(message));
        COMPARE_TEXT(contents(path), timbuk);
    }

    void aHelperThatCrashesHangsOrBabblesGivesASimpleLayout()
    {
        const QByteArray helper = qgetenv("ESPALIER_LAYOUT_HELPER");
        const auto restore = qScopeGuard([&] { qputenv("ESPALIER_LAYOUT_HELPER", helper); });
        for (const char* script : {"kill -SEGV $$", "echo '[[[1,'", "exec sleep 60"}) {
            const QString path = written("helper", std::string("#!/bin/sh\n") + script + "\n");
            QFile::setPermissions(path, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
            qputenv("ESPALIER_LAYOUT_HELPER", QFile::encodeName(path));
            Driver user;
            user.window().files().start("Test", small);
            QTRY_VERIFY_WITH_TIMEOUT(user.diagram().layout().isPlaced(), 60'000);
            QVERIFY2(user.label("message").contains("simple layout"), script);
        }
    }

    void editingAndClosingDuringAComputationIsSafe()
    {
        // The subset construction has 2^24 states.
        std::string text = "bottom-up A {\n final: q24\n e -> q0\n a(q0) -> q0\n b(q0) -> q0\n a(q0) -> q1\n";
        for (int state = 1; state < 24; ++state) {
            for (const char* symbol : {" a(q", " b(q"})
                text += symbol + std::to_string(state) + ") -> q" + std::to_string(state + 1) + "\n";
        }
        {
            Driver user(text + "}\n");
            Director& director = user.window().studio().director;
            director.start({"determinise"});
            QVERIFY(director.isBusy());
            user.workspace().document().setText("Edit", small);
            user.settle();
            QCOMPARE(user.workspace().document().lastGood().entries.size(), 1U);
            user.workspace().document().history().undo();
            director.start({"determinise"});
            QVERIFY(director.isBusy());
        }
        QVERIFY(QThreadPool::globalInstance()->waitForDone(60'000));
    }
};

int main(int argc, char** argv)
{
    QApplication application(argc, argv);
    if (QApplication::arguments().value(1) == "--victim") {
        // The journals go where the test looks for them.
        const QByteArray data = qgetenv("XDG_DATA_HOME");
        qputenv("TMPDIR", data);
        isolateFromDesktop();
        qputenv("XDG_DATA_HOME", data);
        return beVictim(QApplication::arguments().value(2));
    }
    SafekeepingTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "safekeeping_test.moc"
