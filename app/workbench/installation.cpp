#include "app/workbench/installation.h"

#include "app/workbench/qt_catalogue.h"
#include "views/picture/typeset.h"

#include <QCoreApplication>
#include <QDir>
#include <QFontDatabase>
#include <QLibraryInfo>
#include <QStandardPaths>

namespace espalier {

void loadBuiltInFonts()
{
    if (QFontDatabase::hasFamily(figureFontFamily))
        return;
    for (const QFileInfo& font : QDir(":/fonts").entryInfoList(QDir::Files))
        QFontDatabase::addApplicationFont(font.filePath());
}

void loadTranslations()
{
    loadTranslations(QLocale());
}

bool loadTranslations(const QLocale& locale)
{
    static QtCatalogue own;
    static QTranslator ofQt;
    QStringList folders = QStandardPaths::standardLocations(QStandardPaths::GenericDataLocation);
    folders << QCoreApplication::applicationDirPath() + "/../share";
    const auto loadsFrom = [&](const QString& folder) {
        return own.load(locale, "espalier", "_", folder + "/espalier/translations");
    };
    if (std::ranges::none_of(folders, loadsFrom))
        return false;
    QCoreApplication::installTranslator(&own);
    installCatalogue(&own);
    // Qt's own dialogs follow only when the rest of the window does.
    if (ofQt.load(locale, "qtbase", "_", QLibraryInfo::path(QLibraryInfo::TranslationsPath)))
        QCoreApplication::installTranslator(&ofQt);
    return true;
}

} // namespace espalier
