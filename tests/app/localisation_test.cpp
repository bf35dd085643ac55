#include "app/workbench/qt_catalogue.h"
#include "tests/support/greek_letters.h"

#include <QLibraryInfo>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>
#include <QXmlStreamReader>

using namespace espalier;

namespace {

QString contentOf(const QString& path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

QString greek(const QString& english)
{
    return QString::fromStdString(inGreekLetters(english.toStdString()));
}

/// Fills in a template with Greek letters. Each of Polish's three plural forms ends in its number.
QByteArray filledIn(const QString& form)
{
    QString filled = "<TS version=\"2.1\" language=\"pl\">";
    bool isPlural = false;
    for (QXmlStreamReader reader(form); !reader.atEnd(); reader.readNext()) {
        if (reader.name() == u"context")
            filled += reader.isStartElement() ? "<context>" : "</context>";
        else if (reader.name() == u"name")
            filled += "<name>" + reader.readElementText() + "</name>";
        else if (reader.name() == u"message")
            isPlural = reader.attributes().hasAttribute("numerus");
        if (reader.name() != u"source")
            continue;
        const QString source = reader.readElementText();
        const QString text = greek(source).toHtmlEscaped();
        QString forms;
        for (const char* number : {"¹", "²", "³"})
            forms += "<numerusform>" + text + number + "</numerusform>";
        filled += (isPlural ? "<message numerus=\"yes\"><source>" : "<message><source>") + source.toHtmlEscaped() +
                  "</source><translation>" + (isPlural ? forms : text) + "</translation></message>";
    }
    return (filled + "</TS>").toUtf8();
}

} // namespace

/// Takes the way of a translator, from the template to the programs.
class LocalisationTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase()
    {
        const QString lrelease = QLibraryInfo::path(QLibraryInfo::BinariesPath) + "/lrelease";
        if (!QFile::exists(lrelease))
            QSKIP("Qt's tools for translations are not installed.");
        QCOMPARE(QProcess::execute("cmake", {"--build", bin_ + "/..", "--target", "translation-template"}), 0);
        QFile filled(home_.filePath("espalier_pl.ts"));
        QVERIFY(filled.open(QIODevice::WriteOnly));
        filled.write(filledIn(contentOf(bin_ + "/../espalier.ts")));
        filled.close();
        QVERIFY(QDir(home_.path()).mkpath("espalier/translations"));
        QCOMPARE(QProcess::execute(lrelease, {"-silent", filled.fileName(), "-qm", released_}), 0);
    }

    void theCatalogueHasTheWindowTheKindsAndTheGallery()
    {
        QtCatalogue catalogue;
        QVERIFY(catalogue.load(released_));
        QCOMPARE(catalogue.translate("espalier::Gallery", "Examples"), greek("Examples"));
        for (const char* english :
             {"Determinise", "expected %1, but found %2", "%1 adds %2 by “otherwise”.", "True Boolean expressions",
              "Empty: there is no initial state.", "Empty: there is no final state."})
            QCOMPARE(catalogue.find(english, {}), greek(english));
        QVERIFY(!catalogue.find("no such text", {}));
    }

    void pluralsFollowTheLanguageAtAnySize()
    {
        QtCatalogue catalogue;
        QVERIFY(catalogue.load(released_));
        const std::map<std::uint64_t, QString> forms{
            {1, "¹"}, {22, "²"}, {12, "³"}, {5'000'000'001, "³"}, {5'000'000'002, "²"}, {UINT64_MAX, "³"}};
        for (const auto& [count, form] : forms)
            QCOMPARE(catalogue.find("%n rules", count), greek("%n rules") + form);
    }

    void aFigureIsInTheLanguageThatIsAskedFor()
    {
        const QString page = home_.filePath("run.html");
        runInPolish("espalier", {example_, "--tree", "0", "--export", page, "--language", "pl"});
        QVERIFY(contentOf(page).contains(greek("The run starts at the leaves and works up to the root.")));
        QVERIFY(contentOf(page).contains('>' + greek("Next") + "</button>"));
        QCOMPARE(runInPolish("espalier", {example_, "--export", page, "--language", "fi"}),
                 "--language: no translation is installed for 'fi'\n");
    }

    void commandsIgnoreTheLanguageOfTheEnvironment()
    {
        for (const QStringList& option : {QStringList(), QStringList{"--language", "en"}}) {
            const QString page = home_.filePath(option.join("") + "english.html");
            QCOMPARE(runInPolish("espalier", QStringList{example_, "--tree", "0", "--export", page} + option), "");
            QVERIFY(contentOf(page).contains(">Next</button>"));
        }
        QVERIFY(runInPolish("espalier-cli", {"info", example_ + "#Nothing"}).contains("there is no object 'Nothing'"));
    }

private:
    QString runInPolish(const QString& program, const QStringList& arguments) const
    {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.remove("LC_ALL");
        environment.remove("LC_MESSAGES");
        environment.insert("LANG", "pl_PL.UTF-8");
        environment.insert("LANGUAGE", "pl");
        environment.insert("XDG_DATA_HOME", home_.path());
        QProcess process;
        process.setProcessEnvironment(environment);
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(bin_ + '/' + program, arguments);
        process.waitForFinished(-1);
        return process.readAll();
    }

    const QString bin_ = qEnvironmentVariable("ESPALIER_BIN");
    const QString example_ =
        qEnvironmentVariable("ESPALIER_SOURCE") + "/resources/examples/01-true-expressions.espalier";
    QTemporaryDir home_;
    const QString released_ = home_.filePath("espalier/translations/espalier_pl.qm");
};

QTEST_GUILESS_MAIN(LocalisationTest)
#include "localisation_test.moc"
