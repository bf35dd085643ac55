#include "app/workbench/teaching_commands.h"

#include "app/workbench/workbench.h"
#include "operations/kinds.h"
#include "views/editors/commands.h"
#include "views/teaching/exercise_dialog.h"
#include "views/teaching/presenter.h"
#include "views/teaching/reference_dialog.h"

#include <QMenu>
#include <QScreen>

namespace espalier {
namespace {

// The windows belong to the central widget, which the workbench destroys before the studio that they use.

template <class Window> Window* shownWindow(Workbench& window)
{
    for (QWidget* child : window.centralWidget()->findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
        if (auto* found = dynamic_cast<Window*>(child); found && found->isVisible())
            return found;
    }
    return nullptr;
}

void present(Workbench& window)
{
    auto* presenter = shownWindow<Presenter>(window);
    if (!presenter) {
        presenter = new Presenter(window.studio(), window.stage(), window.centralWidget());
        presenter->setGeometry(window.screen()->geometry());
        presenter->showFullScreen();
    }
    presenter->activateWindow();
}

void checkAgainstReference(Workbench& window)
{
    auto* dialog = shownWindow<ReferenceDialog>(window);
    if (!dialog) {
        dialog = new ReferenceDialog(
            window.studio(), [&window] { return window.files().suggestedPath({}); }, window.centralWidget());
        dialog->adjustSize();
        // Over the lower right corner, which leaves the automaton and the tree in view.
        dialog->move(window.geometry().bottomRight() - dialog->rect().bottomRight() - QPoint(16, 56));
        dialog->show();
    }
    dialog->activateWindow();
}

/// For "run", the run that is on the timeline, if one is.
std::string_view exerciseOn(Studio& studio, std::string_view id)
{
    const auto& shown = studio.playback.performance();
    const bool isRun = shown && shown->operation->category == Operation::Category::Run && shown->tree;
    return id == "run" && isRun ? shown->operation->id : id;
}

QString whyNoTurn(Studio& studio, std::string_view id)
{
    QString reason = whyNoExercise(studio.workspace.subject().object.get(), id);
    if (reason.isEmpty())
        reason = studio.director.whyNot(id);
    if (reason.isEmpty() && id == "run" && !studio.workspace.tree())
        reason = Workbench::tr("This tree is too large to step through.");
    return reason;
}

void addExerciseCommand(QMenu& menu, Workbench& window, const char* id, const QString& text, const QString& tip)
{
    Studio& studio = window.studio();
    QAction* action = addCommand(&menu, ("yourTurn-" + std::string(id)).c_str(), text, {}, [&window, &studio, id] {
        const Operation* operation = findOperation(*studio.workspace.subject().object, exerciseOn(studio, id));
        (new ExerciseDialog(studio, window.stage(), *operation, window.centralWidget()))->show();
    });
    action->setStatusTip(tip);
    const auto follow = [action, &studio, id] { setUnavailable(action, whyNoTurn(studio, id)); };
    QObject::connect(&studio.workspace, &Workspace::subjectChanged, action, follow);
    QObject::connect(&studio.workspace, &Workspace::treeChanged, action, follow);
    follow();
}

} // namespace

void addTeachingCommands(QMenu& menu, Workbench& window)
{
    addCommand(&menu, "present", Workbench::tr("&Present"), {QKeySequence("F11")}, [&window] {
        present(window);
    })->setStatusTip(Workbench::tr("Show only the figure and its caption, on the whole screen"));
    menu.addSeparator();
    addExerciseCommand(menu, window, "run", Workbench::tr("Your turn: the &run"),
                       Workbench::tr("Supply the steps of the run yourself"));
    addExerciseCommand(menu, window, "emptiness", Workbench::tr("Your turn: &emptiness"),
                       Workbench::tr("Supply the rounds of the fixpoint yourself"));
    addExerciseCommand(menu, window, "determinise", Workbench::tr("Your turn: &determinise"),
                       Workbench::tr("Find the subsets yourself"));
    addExerciseCommand(menu, window, "minimise", Workbench::tr("Your turn: &minimise"),
                       Workbench::tr("Split the blocks yourself"));
    menu.addSeparator();
    addCommand(&menu, "checkAgainstReference", Workbench::tr("&Check against a reference…"), {}, [&window] {
        checkAgainstReference(window);
    })->setStatusTip(Workbench::tr("Find a smallest tree that is wrongly accepted, and one that is wrongly rejected"));
}

} // namespace espalier
