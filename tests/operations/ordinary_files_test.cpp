#include "formats/text/files.h"
#include "formats/text/term.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/support/checks.h"

#include <QDir>
#include <QRegularExpression>
#include <QStringEncoder>

using namespace espalier;

namespace {

/// Every object written out afresh, which does not depend on how it was typed.
std::string meaningOf(const QByteArray& bytes)
{
    const LoadedFile file = loadBytes(bytes.toStdString());
    if (const Diagnostic* error = file.document.firstError())
        return error->format("error");
    std::string text;
    Budget budget;
    for (const DocumentEntry& entry : file.document.entries) {
        const Conversion* own = findConversion(*entry.object, entry.object->kind());
        text += own                      ? own->write(*entry.object, entry.name, budget)
                : entry.as<TreeObject>() ? writeTerm(entry.as<TreeObject>()->tree)
                                         : "unknown kind";
    }
    // A word expression is written with the blanks that it was typed with.
    return QString::fromStdString(text).simplified().toStdString();
}

std::string firstWarning(const std::string& bytes)
{
    const LoadedFile file = loadBytes(bytes);
    return file.document.diagnostics.empty() ? "" : file.document.diagnostics.front().format("f");
}

/// Changes what stands outside comments and quoted texts.
QString outsideQuotes(const QString& text, const std::function<QString(QString)>& change)
{
    static const QRegularExpression kept("\"(?:[^\"\\\\\\n]|\\\\.)*\"|#[^\\n]*");
    QString result;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : kept.globalMatch(text)) {
        result += change(text.mid(done, match.capturedStart() - done)) + match.captured();
        done = match.capturedEnd();
    }
    return result + change(text.mid(done));
}

QString withCapitalKeywords(QString text)
{
    static const QRegularExpression keyword(R"(^ +[a-z]+:|^[a-z-]+ (?=\S+ [{=]))", QRegularExpression::MultilineOption);
    for (const QRegularExpressionMatch& match : keyword.globalMatch(QString(text)))
        text.replace(match.capturedStart(), match.capturedLength(), match.captured().toUpper());
    return text;
}

std::map<std::string, QByteArray> variantsOf(const QString& text)
{
    const auto replaced = [&](const QString& from, const QString& to) {
        return outsideQuotes(text, [&](QString part) { return part.replace(from, to); }).toUtf8();
    };
    const auto encoded = [&](QStringConverter::Encoding encoding, QStringConverter::Flags flags) -> QByteArray {
        return QStringEncoder(encoding, flags)(text);
    };
    return {{"byte-order mark", "\xEF\xBB\xBF" + text.toUtf8()},
            {"UTF-16", encoded(QStringConverter::Utf16LE, QStringConverter::Flag::WriteBom)},
            {"UTF-16 without a mark", encoded(QStringConverter::Utf16BE, {})},
            {"CRLF", QString(text).replace("\n", "\r\n").toUtf8()},
            {"CR", QString(text).replace("\n", "\r").toUtf8()},
            {"tabs", replaced(" ", "\t")},
            {"no-break spaces", replaced(" ", "\u00A0")},
            {"blank lines", QString(text).replace("\n", "\n \n").toUtf8()},
            {"no final newline", text.trimmed().toUtf8()},
            {"decomposed", text.normalized(QString::NormalizationForm_D).toUtf8()},
            {"capital keywords", withCapitalKeywords(text).toUtf8()},
            {"arrows", replaced(" -> ", " → ")},
            {"long arrows", replaced(" -> ", " ⟶ ")},
            {"dashes", replaced(" -> ", " –> ")}};
}

} // namespace

class OrdinaryFilesTest : public QObject {
    Q_OBJECT

private slots:
    void everyExampleReadsTheSameHoweverItIsSaved()
    {
        const QFileInfoList examples =
            QDir(qEnvironmentVariable("ESPALIER_SOURCE") + "/resources/examples").entryInfoList(QDir::Files);
        QVERIFY(examples.size() >= 20);
        QStringList differing;
        for (const QFileInfo& example : examples) {
            const QString text = QString::fromStdString(readFile(example.filePath().toStdString()));
            const std::string expected = meaningOf(text.toUtf8());
            QVERIFY2(!expected.starts_with("error"), expected.c_str());
            for (const auto& [name, bytes] : variantsOf(text)) {
                if (const std::string found = meaningOf(bytes); found != expected)
                    differing << example.fileName() + ", " + QString::fromStdString(name + ": " + found.substr(0, 100));
            }
        }
        QVERIFY2(differing.isEmpty(), qPrintable(differing.join('\n')));
    }

    void windows1252IsReadWithAWarning()
    {
        COMPARE_TEXT(meaningOf("bottom-up A {\n final: \xE9tat\n \xAC(q) -> \xE9tat\n}"),
                     meaningOf("bottom-up A {\n final: état\n ¬(q) -> état\n}"));
        COMPARE_TEXT(firstWarning("tree t = \xE9t\xE9"),
                     "f:1:10: warning: this is not UTF-8, so it was read as Windows-1252; if 'é' is not what you "
                     "wrote, save the file as UTF-8");
    }

    void punctuationFromSlidesIsMended()
    {
        const char* pasted = "bottom–up A {\n about: “It’s plus – or not”\n final: q’\n “+”(q, q') –> q’\n}";
        COMPARE_TEXT(meaningOf(pasted),
                     meaningOf("bottom-up A {\n about: \"It’s plus – or not\"\n final: q'\n \"+\"(q, q') -> q'\n}"));
        QVERIFY(firstWarning(pasted).starts_with("f:1:7: warning: '–' is not the same as '-'"));
        COMPARE_TEXT(meaningOf("Ops a:0\nAutomaton A\nFinal States q\nTransitions\na —> q\n"),
                     meaningOf("Ops a:0\nAutomaton A\nFinal States q\nTransitions\na -> q\n"));
        COMPARE_TEXT(writeTerm(parseTerm("“a b”(1, 0)")), "\"a b\"(1, 0)");
        COMPARE_TEXT(writeTerm(parseTerm("+(1, *(0, 1))")), "\"+\"(1, \"*\"(0, 1))");
    }

    void aLookAlikeThatIsALegalNameStaysAndIsPointedOut()
    {
        COMPARE_TEXT(meaningOf("tree t = f(q’, ⟶)"), "f(q’, ⟶)");
        COMPARE_TEXT(firstWarning("tree t = f(q’, ⟶)"),
                     "f:1:13: warning: '’' is not the same as '''; here it is read as part of a name");
        COMPARE_TEXT(firstWarning("# it’s\ntree t = \"it’s\""), "");
    }

    void anErrorNamesTheLookAlikeOnItsLine()
    {
        const ParsedDocument typed = readDocument("bottom-up A {\n a –> q\n}");
        QVERIFY2(typed.firstError()->message.ends_with("; '–>' is not the same as '->'"),
                 typed.firstError()->message.c_str());
    }
};

QTEST_APPLESS_MAIN(OrdinaryFilesTest)
#include "ordinary_files_test.moc"
