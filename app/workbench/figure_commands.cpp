#include "app/workbench/figure_commands.h"

#include "app/workbench/workbench.h"
#include "model/qt_text.h"
#include "views/editors/commands.h"
#include "views/figures/dialog/export_dialog.h"
#include "views/figures/dialog/figure_drag.h"
#include "views/figures/dialog/remembered_settings.h"
#include "views/panels/stage.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QMimeData>
#include <QToolButton>

namespace espalier {
namespace {

FigureOrigin originOf(Workbench& window)
{
    const Workspace& workspace = window.studio().workspace;
    // While the text has an error, the views show the last good reading, and so does the figure.
    return {std::make_shared<ParsedDocument>(workspace.document().lastGood()), workspace.subject(), workspace.tree(),
            workspace.treeEntry().name, workspace.selection().node};
}

QString figureName(const FigureOrigin& origin)
{
    return toQt(origin.subject.object ? origin.subject.name : origin.treeName.empty() ? "figure" : origin.treeName);
}

void exportFigure(Workbench& window)
{
    const FigureOrigin origin = originOf(window);
    ExportDialog dialog(window.stage().figure(), origin, window.files().suggestedPath(figureName(origin)), &window);
    QObject::connect(&dialog, &ExportDialog::exported, &window,
                     [&window](const QString& message) { window.say(message, false); });
    dialog.exec();
}

/// Calls `use` with what is on stage, in the look that the dialog was last left with.
void useFigureAsShown(Workbench& window, FigureFormat format, const std::function<void(FigureExport&)>& use)
{
    Figure figure = window.stage().figure();
    if (window.studio().playback.step() == 0)
        figure.steps.clear();
    const ExportSettings remembered = rememberedExportSettings();
    try {
        FigureExport shown(
            figure, originOf(window),
            {.format = format, .style = remembered.style, .hasSource = remembered.hasSource, .isFragment = true});
        use(shown);
    } catch (const std::runtime_error& error) {
        window.say(capitalised(error.what()) + '.', true);
    }
}

void copyAsImage(Workbench& window)
{
    useFigureAsShown(window, FigureFormat::Png, [&](FigureExport& figure) {
        QGuiApplication::clipboard()->setMimeData(figure.imageData().release());
        window.say(Workbench::tr("Copied the figure. Export figure lets you choose its parts."), false);
    });
}

void copyAsTikz(Workbench& window)
{
    useFigureAsShown(window, FigureFormat::Tikz, [&](FigureExport& figure) {
        QGuiApplication::clipboard()->setText(QString::fromUtf8(figure.contents()));
        window.say(Workbench::tr("Copied the figure as TikZ. Your document needs \\usepackage{tikz}."), false);
    });
}

void letButtonsBeDragged(const QAction& action, Workbench& window)
{
    for (QObject* object : action.associatedObjects()) {
        auto* button = qobject_cast<QToolButton*>(object);
        if (!button)
            continue;
        onDragFrom(button, [button, &window] {
            useFigureAsShown(window, FigureFormat::Png, [&](FigureExport& figure) {
                dragFigure(button, dragDataOf(figure, figureName(originOf(window))));
            });
        });
    }
}

} // namespace

void addFigureCommands(QMenu& menu, Workbench& window)
{
    QAction* figure = addCommand(&menu, "exportFigure", Workbench::tr("&Export figure…"), {QKeySequence("Ctrl+E")},
                                 [&window] { exportFigure(window); });
    figure->setIcon(themedIcon("export"));
    figure->setIconText(Workbench::tr("Export"));
    QAction* copy = addCommand(&menu, "copyFigure", Workbench::tr("&Copy figure"), {QKeySequence("Ctrl+Shift+C")},
                               [&window] { copyAsImage(window); });
    copy->setIcon(themedIcon("copy"));
    copy->setStatusTip(
        Workbench::tr("Click to copy the figure as an image, or drag it from here into another program."));
    addCommand(&menu, "copyTikz", Workbench::tr("Copy figure as Ti&kZ"), {QKeySequence("Ctrl+Alt+C")},
               [&window] { copyAsTikz(window); });
    // The tool bar is made after the menus.
    QTimer::singleShot(0, copy, [copy, &window] { letButtonsBeDragged(*copy, window); });
}

} // namespace espalier
