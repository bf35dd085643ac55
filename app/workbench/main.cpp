#include "app/workbench/export_command.h"
#include "app/workbench/installation.h"
#include "app/workbench/theme.h"
#include "app/workbench/workbench.h"

#include <QApplication>
#include <QFileInfo>
#include <iostream>

int main(int argc, char** argv)
{
    // Only the window needs a display.
    const bool isHeadless = std::any_of(argv + 1, argv + argc, [](std::string_view argument) {
        return argument.starts_with("--export") || argument == "--help" || argument == "-h" ||
               argument == "--version" || argument == "-v";
    });
    if (isHeadless) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        // Without a desktop Qt warns about its runtime folder, which no figure needs.
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& message) {
            if (type != QtWarningMsg || !message.startsWith("QStandardPaths"))
                std::cerr << message.toStdString() << '\n';
        });
    }
    // Qt would take some of our options, such as --name, for its own.
    int programNameOnly = 1;
    const QApplication application(isHeadless ? programNameOnly : argc, argv);
    QStringList arguments;
    for (int index = 0; index < argc; ++index)
        arguments << QString::fromLocal8Bit(argv[index]);
    QApplication::setOrganizationName("Espalier");
    QApplication::setApplicationName("Espalier");
    QApplication::setApplicationVersion(ESPALIER_VERSION);

    QApplication::setDesktopFileName("espalier");
    espalier::loadBuiltInFonts();

    QCommandLineParser parser;
    parser.setApplicationDescription("A workbench for tree automata.");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("operand", "A document or another tool's file, as FILE or FILE#NAME.", "[operand]");
    espalier::addExportOptions(parser);
    if (!parser.parse(arguments)) {
        std::cerr << "espalier: " << parser.errorText().toStdString() << '\n';
        return 2;
    }
    if (parser.isSet("help") || parser.isSet("help-all"))
        parser.showHelp();
    if (parser.isSet("version"))
        parser.showVersion();
    if (parser.isSet("export"))
        return espalier::exportFromCommandLine(parser);
    if (!parser.optionNames().isEmpty() || parser.positionalArguments().size() > 1) {
        std::cerr << "espalier: expected at most one file to open, and other options only with --export\n";
        return 2;
    }

    espalier::loadTranslations();
    espalier::applyTheme(espalier::savedTheme());
    espalier::Workbench workbench;
    workbench.show();
    const bool hasRecovered = workbench.files().offerRecovery();
    if (!parser.positionalArguments().isEmpty()) {
        const QString operand = parser.positionalArguments().front();
        if (!hasRecovered || QFileInfo(operand) != QFileInfo(workbench.files().path()))
            workbench.files().open(operand);
    }
    return QApplication::exec();
}
