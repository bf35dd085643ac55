#include "formats/text/files.h"
#include "operations/loading.h"

#include <QDirIterator>
#include <QRegularExpression>
#include <QTest>

using namespace espalier;

/// The text is read after every keystroke, so each half-typed form of it must be safe.
class SlipsTest : public QObject {
    Q_OBJECT

private slots:
    void aTestWithAnEmptySlotIsAnErrorAndNoTest()
    {
        for (const std::string kind : {"word-automaton", "word-pushdown", "word-cfg", "word-expression", "bottom-up"}) {
            const ParsedDocument document = readDocument("espalier 1\n" + kind + " A {\n  accepts: ?\n}\n");
            QCOMPARE(document.firstError()->format("f"),
                     "f:3:12: expected a whole tree, but this one has an empty slot '?'");
            const auto block = document.entries.empty() ? nullptr : document.entries[0].as<Block>();
            QVERIFY(!block || block->tests.empty());
        }
    }

    void anyTokenMayBeReplacedByAnyOtherInEveryKind()
    {
        const QRegularExpression token("\"[^\"\\n]*\"|\\w+|[-=]>|\\S", QRegularExpression::UseUnicodePropertiesOption);
        const QStringList slips{"",  "?", "ε", "⊥", "\"\"", "x", "X", "0", "(",  ")",    "[",   "]",
                                "{", "}", ",", "*", "->",   "|", "$", "@", "\n", "x(?)", "@1=x"};
        std::size_t errorCount = 0;
        for (QDirIterator files(qEnvironmentVariable("ESPALIER_SOURCE") + "/tests/fixtures", {"*.espalier"},
                                QDir::Files, QDirIterator::Subdirectories);
             files.hasNext();) {
            const QString whole = QString::fromStdString(readFile(files.next().toStdString()));
            for (const QRegularExpressionMatch& match : token.globalMatch(whole)) {
                for (const QString& slip : slips) {
                    const QString text = QString(whole).replace(match.capturedStart(), match.capturedLength(), slip);
                    const ParsedDocument document = readDocument(text.toStdString());
                    if (const Diagnostic* error = document.firstError()) {
                        ++errorCount;
                        QVERIFY2(error->line >= 1 && std::cmp_less_equal(error->line, text.count('\n') + 1),
                                 qPrintable(text));
                    }
                }
            }
        }
        QVERIFY(errorCount > 10'000);
    }
};

QTEST_APPLESS_MAIN(SlipsTest)
#include "slips_test.moc"
