#include "app/workbench/figure_commands.h"

#include "app/workbench/workbench.h"
#include "model/qt_text.h"
#include "views/editors/commands.h"
#include "views/figures/export_dialog.h"
#include "views/figures/exporters.h"
#include "views/panels/stage.h"

#include <QMenu>

namespace espalier {
namespace {

void exportFigure(Workbench& window)
{
    ExportDialog dialog(window.stage().figure(),
                        window.files().suggestedPath(toQt(window.studio().workspace.subject().name)), &window);
    QObject::connect(&dialog, &ExportDialog::exported, &window,
                     [&window](const QString& message) { window.say(message, false); });
    dialog.exec();
}

void copyFigureAsShown(Workbench& window)
{
    Figure figure = window.stage().figure();
    if (window.studio().playback.step() == 0)
        figure.steps.clear();
    try {
        copyFigure(figure.frames().front());
        window.say(Workbench::tr("Copied the figure. Export figure lets you choose its parts."), false);
    } catch (const std::runtime_error& error) {
        window.say(capitalised(error.what()) + '.', true);
    }
}

} // namespace

void addFigureCommands(QMenu& menu, Workbench& window)
{
    QAction* figure = addCommand(&menu, "exportFigure", Workbench::tr("&Export figure…"), {QKeySequence("Ctrl+E")},
                                 [&window] { exportFigure(window); });
    figure->setIcon(themedIcon("export"));
    figure->setIconText(Workbench::tr("Export"));
    addCommand(&menu, "copyFigure", Workbench::tr("&Copy figure"), {QKeySequence("Ctrl+Shift+C")}, [&window] {
        copyFigureAsShown(window);
    })->setIcon(themedIcon("copy"));
}

} // namespace espalier
