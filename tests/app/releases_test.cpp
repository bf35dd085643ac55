#include "formats/text/files.h"
#include "operations/kinds.h"
#include "tests/driver/driver.h"
#include "tests/support/checks.h"

using namespace espalier;
using namespace espalier::testing;

/// tests/fixtures has a folder for each release, with a document of each kind as that release saved it. They are
/// never edited: every later release must open them whole.
class ReleasesTest : public QObject {
    Q_OBJECT

    static QFileInfoList fixtures()
    {
        QFileInfoList files;
        for (const QFileInfo& release :
             QDir(qEnvironmentVariable("ESPALIER_SOURCE") + "/tests/fixtures").entryInfoList({"release-*"}, QDir::Dirs))
            files << QDir(release.filePath()).entryInfoList({"*.espalier"});
        return files;
    }

private slots:
    void initTestCase() { isolateFromDesktop(); }

    void everyKindHasAFixture()
    {
        const QFileInfoList files = fixtures();
        for (const Kind& kind : allKinds()) {
            const std::string keyword(kind.syntax.keyword);
            QVERIFY2(std::ranges::any_of(
                         files, [&](const QFileInfo& file) { return file.baseName().toStdString() == keyword; }),
                     keyword.c_str());
        }
    }

    void everyFixtureOpensWholeAndMeansTheSame()
    {
        const QTemporaryDir folder;
        int testCount = 0;
        for (const QFileInfo& file : fixtures()) {
            const QString copy = folder.filePath(file.dir().dirName() + file.fileName());
            QVERIFY(QFile::copy(file.filePath(), copy));
            Driver user;
            user.window().files().open(copy);
            user.settle();
            const ParsedDocument& document = user.workspace().document().latest();
            QVERIFY2(document.diagnostics.empty() && user.workspace().subject().object, qPrintable(file.filePath()));
            COMPARE_TEXT(std::string(user.workspace().subject().object->kind()), file.baseName().toStdString());
            for (const DocumentEntry& entry : document.entries) {
                QVERIFY(!entry.as<UnknownObject>());
                for (const TestCase& test :
                     entry.as<Block>() ? std::span(entry.as<Block>()->tests) : std::span<const TestCase>()) {
                    Budget budget;
                    QCOMPARE(kindOf(*entry.object)->makeAcceptor(*entry.object)(test.tree, budget), test.isAccepted);
                    ++testCount;
                }
            }
            QVERIFY(user.window().files().save());
            COMPARE_TEXT(readFile(copy.toStdString()), readFile(file.filePath().toStdString()));
        }
        QVERIFY(testCount > 30);
    }
};

QTEST_MAIN(ReleasesTest)
#include "releases_test.moc"
