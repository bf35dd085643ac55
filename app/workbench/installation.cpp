#include "app/workbench/installation.h"

#include "views/picture/typeset.h"

#include <QCoreApplication>
#include <QDir>
#include <QFontDatabase>
#include <QLibraryInfo>
#include <QStandardPaths>
#include <QTranslator>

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
    const auto install = [](const QString& name, const QString& folder) {
        auto translator = std::make_unique<QTranslator>(QCoreApplication::instance());
        return translator->load(QLocale(), name, "_", folder) &&
               QCoreApplication::installTranslator(translator.release());
    };
    QStringList folders = QStandardPaths::standardLocations(QStandardPaths::GenericDataLocation);
    folders << QCoreApplication::applicationDirPath() + "/../share";
    // Qt's own dialogs follow only when the rest of the window does.
    if (std::ranges::any_of(
            folders, [&](const QString& folder) { return install("espalier", folder + "/espalier/translations"); }))
        install("qtbase", QLibraryInfo::path(QLibraryInfo::TranslationsPath));
}

} // namespace espalier
