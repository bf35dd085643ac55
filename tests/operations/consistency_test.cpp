#include "operations/loading.h"
#include "tests/fuzz/contradictions.h"

#include <QDir>
#include <QTest>

using namespace espalier;

class ConsistencyTest : public QObject {
    Q_OBJECT

private slots:
    void everyOperationAgreesWithMembershipOnTheGallery()
    {
        std::size_t comparisonCount = 0;
        QStringList contradictions;
        for (const QFileInfo& file :
             QDir(qEnvironmentVariable("ESPALIER_SOURCE") + "/resources/examples").entryInfoList(QDir::Files)) {
            const CrossCheck result = crossCheck(loadFile(file.filePath().toStdString()).document, 0.05);
            for (const std::string& contradiction : result.contradictions)
                contradictions << file.fileName() + ": " + contradiction.c_str();
            comparisonCount += result.comparisonCount;
        }
        QVERIFY2(contradictions.isEmpty(), qPrintable(contradictions.join('\n')));
        QVERIFY(comparisonCount > 1000);
    }
};

QTEST_APPLESS_MAIN(ConsistencyTest)
#include "consistency_test.moc"
