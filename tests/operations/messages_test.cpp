#include "formats/text/files.h"
#include "tests/support/greek_letters.h"
#include "tests/support/transcript.h"

#include <QDir>
#include <QRegularExpression>
#include <QTest>
#include <set>

using namespace espalier;

namespace {

/// Installed while it lives.
class Translation final : public MessageCatalogue {
public:
    using Function = std::function<std::string(std::string_view, std::optional<std::uint64_t>)>;

    explicit Translation(Function translate) : translate_(std::move(translate)) { installCatalogue(this); }
    explicit Translation(const char* always) : Translation([always](auto, auto) { return always; }) {}
    ~Translation() override { installCatalogue(nullptr); }

    const char* find(std::string_view english, std::optional<std::uint64_t> count) const override
    {
        return texts_.insert(translate_(english, count)).first->c_str();
    }

private:
    Function translate_;
    mutable std::set<std::string> texts_;
};

Translation intoGreekLetters()
{
    return Translation([](std::string_view english, auto) { return inGreekLetters(english); });
}

std::vector<std::string> galleryTexts()
{
    std::vector<std::string> texts;
    for (const QFileInfo& file :
         QDir(qEnvironmentVariable("ESPALIER_SOURCE") + "/resources/examples").entryInfoList(QDir::Files))
        texts.push_back(readFile(file.filePath().toStdString()));
    return texts;
}

/// The text without comments and descriptions, so that its words are names and keywords.
QString namesIn(const std::string& text)
{
    static const QRegularExpression remarks(R"((^|\s)(# |about:|note:).*)", QRegularExpression::MultilineOption);
    return QString::fromStdString(text).remove(remarks);
}

/// The sentences with English words that are neither notation nor among `names`, one for each such word.
void collectEnglish(const Transcript& transcript, const QString& names, QMap<QString, QString>& found)
{
    static const QRegularExpression word(R"((?<![\w'])[A-Z]?[a-z]{2,}(?![\w']))");
    static const QStringList notation =
        QString("Alice Bob Shape Not if then push pop read swap alphabet states initial final accept accepts rejects "
                "category relation nonterminals variables otherwise start store value alice bob reach safe holds")
            .split(' ');
    for (const Sentence& sentence : transcript.prose) {
        for (const Sentence::Phrase& phrase : sentence.phrases()) {
            if (phrase.role == Sentence::Role::Name)
                continue;
            for (const QRegularExpressionMatch& match : word.globalMatch(QString::fromStdString(phrase.text))) {
                if (!notation.contains(match.captured()) &&
                    !names.contains(QRegularExpression("\\b" + match.captured() + "\\b")))
                    found.insert(match.captured(), match.captured() + ": " + sentence.plainText().c_str());
            }
        }
    }
}

} // namespace

class MessagesTest : public QObject {
    Q_OBJECT

private slots:
    void fillsPlacesOnceAndInAnyOrder()
    {
        QCOMPARE(i18n("%2 before %1, and %2 again", "%2", 7), "7 before %2, and 7 again");
        QCOMPARE(i18n("100% of '%Root' and %name: %1", "x"), "100% of '%Root' and %name: x");
        QCOMPARE(i18n(plural(1, "%n rule in %1", "%n rules in %1"), "%n"), "1 rule in %n");
        QCOMPARE(i18n(plural(UINT64_MAX, "%n rule", "%n rules")), "18446744073709551615 rules");
    }

    void aTranslationMovesNamesAndKeepsThemNames()
    {
        const Translation reversed("%2 ← %1");
        const Sentence sentence = say("%1 leads to %2", Name{"p"}, Sentence("the set ") << Name{"q"});
        QCOMPARE(sentence.plainText(), "the set q ← p");
        QCOMPARE(sentence.phrases().size(), 4U);
        QCOMPARE(sentence.phrases()[1].role, Sentence::Role::Name);
        QCOMPARE(sentence.phrases()[3].role, Sentence::Role::Name);
    }

    void aTranslationThatLosesOrInventsAnArgumentIsNotUsed()
    {
        for (const char* faulty : {"nur %1", "%1, %2 und %3", "%1 und %"}) {
            const Translation translation(faulty);
            QCOMPARE(i18n("%1 and %2", "A", "B"), "A and B");
            QCOMPARE(i18n("no state"), "no state");
        }
    }

    void theCatalogueChoosesThePluralForm()
    {
        const Translation withDual([](std::string_view english, std::optional<std::uint64_t> count) {
            return english != "%n rules" ? "?" : count == 2 ? "%n pravili" : "%n pravil";
        });
        QCOMPARE(i18n(plural(2, "%n rule", "%n rules")), "2 pravili");
        QCOMPARE(i18n(plural(5, "%n rule", "%n rules")), "5 pravil");
    }

    void aTranslationChangesAllProseOfTheGalleryAndNoResult()
    {
        constexpr double neverReached = 100;
        QMap<QString, QString> english;
        std::size_t sentenceCount = 0;
        for (const std::string& text : galleryTexts()) {
            const ParsedDocument document = readDocument(text);
            Transcript original(document);
            original.addObjects(neverReached);
            const Translation greek = intoGreekLetters();
            Transcript translated(document);
            translated.addObjects(neverReached);
            QCOMPARE(translated.results, original.results);
            QCOMPARE(translated.prose.size(), original.prose.size());
            QString names = namesIn(text);
            for (const std::string& result : original.results)
                names += namesIn(result) + ' ';
            collectEnglish(translated, names, english);
            sentenceCount += translated.prose.size();
        }
        QVERIFY2(english.isEmpty(), qPrintable(english.values().join('\n')));
        QVERIFY(sentenceCount > 10'000);
    }

    void aTranslationChangesEveryErrorAndNotItsPlace()
    {
        constexpr std::string_view slips = "([{}]),:/*>\" x";
        std::mt19937 random(9);
        QMap<QString, QString> english;
        std::size_t errorCount = 0;
        for (const std::string& whole : galleryTexts()) {
            for (int count = 0; count < 100; ++count) {
                std::string text = namesIn(whole).toStdString();
                const std::size_t at = random() % text.size();
                text.replace(at, random() % 2, 1, slips[random() % slips.size()]);
                const LoadedFile file = loadBytes(text);
                const Translation greek = intoGreekLetters();
                const LoadedFile translatedFile = loadBytes(text);
                const Transcript translated(translatedFile.document);
                QCOMPARE(translated.results, Transcript(file.document).results);
                collectEnglish(translated, QString::fromStdString(text), english);
                errorCount += translated.prose.size();
            }
        }
        QVERIFY2(english.isEmpty(), qPrintable(english.values().join('\n')));
        QVERIFY(errorCount > 1000);
    }

    void theHintAboutQuotesDoesNotDependOnTheLanguage()
    {
        const Translation greek = intoGreekLetters();
        const ParsedDocument document = readDocument("espalier 1\ntree T = +(a, b)\n");
        QVERIFY(document.firstError()->message.ends_with(inGreekLetters("put such a name in double quotes")));
    }
};

QTEST_APPLESS_MAIN(MessagesTest)
#include "messages_test.moc"
