// The menus and the tool bar of Workbench.

#include "app/workbench/figure_commands.h"
#include "app/workbench/manual.h"
#include "app/workbench/teaching_commands.h"
#include "app/workbench/theme.h"
#include "app/workbench/workbench.h"
#include "formats/document/parser.h"
#include "model/new_block.h"
#include "model/qt_text.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "views/canvas/diagram_canvas.h"
#include "views/canvas/tree_canvas.h"
#include "views/panels/command_palette.h"
#include "views/panels/gallery.h"
#include "views/panels/stage.h"
#include "views/panels/timeline.h"

#include <QActionGroup>
#include <QApplication>
#include <QClipboard>
#include <QMenuBar>
#include <QMessageBox>
#include <QStackedWidget>
#include <QToolBar>
#include <QToolButton>

namespace espalier {
namespace {

/// Adds a command for each kind, by family.
void addKindCommands(QMenu* menu, const std::string& idPrefix, const std::function<void(const Kind&)>& perform)
{
    for (const std::string_view family : allFamilies()) {
        menu->addSeparator();
        for (const Kind& kind : allKinds()) {
            if (kind.family == family)
                addCommand(menu, (idPrefix + std::string(kind.syntax.keyword)).c_str(), capitalised(i18n(kind.title)),
                           {}, [perform, &kind] { perform(kind); });
        }
    }
}

} // namespace

QAction* Workbench::command(const char* id) const
{
    return findChild<QAction*>(id);
}

EditTarget* Workbench::editTarget() const
{
    for (QWidget* widget = focusWidget(); widget; widget = widget->parentWidget()) {
        if (auto* target = dynamic_cast<EditTarget*>(widget))
            return target;
    }
    return stage_->shownCanvases().empty() ? &stage_->diagramCanvas() : stage_->shownCanvases().front();
}

void Workbench::makeMenus()
{
    makeFileMenu();
    makeEditMenu();
    makeObjectMenus();
    QMenu* teach = deskMenus_.emplace_back(menuBar()->addMenu(tr("&Teach")));
    teach->setObjectName("teachMenu");
    addTeachingCommands(*teach, *this);
    makeViewMenu();
    QMenu* help = menuBar()->addMenu(tr("&Help"));
    const auto openManual = [this](const char* page) {
        auto* manual = findChild<Manual*>();
        (manual ? manual : new Manual(this))->showPage(page);
    };
    addCommand(help, "showManual", tr("&Manual"), {QKeySequence::HelpContents},
               [openManual] { openManual("workbench.md"); });
    addCommand(help, "showGestures", tr("&Gestures and keys"), {QKeySequence("Shift+F1")},
               [openManual] { openManual("gestures.md"); });
    addCommand(help, "palette", tr("Find a &command…"), {QKeySequence("Ctrl+K"), QKeySequence("Ctrl+Shift+P")}, [this] {
        QList<QAction*> menus = menuBar()->actions();
        menus.removeIf([](const QAction* menu) { return !menu->isEnabled(); });
        (new CommandPalette(menus, this))->show();
    })->setIcon(themedIcon("search"));
    addCommand(help, "about", tr("&About Espalier"), {}, [this] {
        QMessageBox::about(this, tr("About Espalier"),
                           tr("<h3>Espalier %1</h3><p>A workbench for tree automata.</p><p>Built with Qt, Graphviz and "
                              "QCustomPlot.</p>")
                               .arg(QApplication::applicationVersion()));
    });
    for (QMenu* menu : menuBar()->findChildren<QMenu*>())
        menu->setToolTipsVisible(true);
    makeToolBar();
}

void Workbench::makeFileMenu()
{
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    addCommand(menu, "new", tr("&New"), {QKeySequence::New}, [this] {
        files_.start(tr("Untitled"), std::string(emptyDocumentText));
    })->setIcon(themedIcon("new"));
    addCommand(menu, "newTopDown", tr("New, &top-down"), {}, [this] {
        files_.start(tr("Untitled"), documentOf("top-down A {\n}"));
    })->setIcon(themedIcon("new"));
    QMenu* kinds = menu->addMenu(themedIcon("new"), tr("New, of another &kind"));
    kinds->menuAction()->setObjectName("newOfKind");
    addKindCommands(kinds, "new-", [this](const Kind& kind) {
        files_.start(tr("Untitled"), documentOf(newBlockText(kind.syntax.keyword, std::string(kind.newName))));
    });
    addCommand(menu, "open", tr("&Open…"), {QKeySequence::Open}, [this] {
        files_.browse();
    })->setIcon(themedIcon("open"));
    QAction* gallery = addCommand(menu, "gallery", tr("&Gallery and recent files"), {QKeySequence("Ctrl+G")},
                                  [this] { showPage(pages_->currentWidget() == desk_ ? gallery_ : desk_); });
    gallery->setCheckable(true);
    gallery->setIcon(themedIcon("gallery"));
    menu->addSeparator();
    addCommand(menu, "save", tr("&Save"), {QKeySequence::Save}, [this] { files_.save(); })->setIcon(themedIcon("save"));
    addCommand(menu, "saveAs", tr("Save &as…"), {QKeySequence("Ctrl+Shift+S")}, [this] { files_.saveAs(); });
    menu->addSeparator();
    addFigureCommands(*menu, *this);
    for (const Conversion* conversion : allConversions()) {
        if (conversion->fileSuffix.empty())
            continue;
        const auto own = [this, id = conversion->id] {
            const auto& subject = studio_.workspace.subject().object;
            return subject ? findConversion(*subject, id) : nullptr;
        };
        QAction* action = addCommand(menu, ("export-" + std::string(conversion->id)).c_str(),
                                     tr("Export as %1…").arg(translated(conversion->title)), {},
                                     [this, own] { files_.exportAs(*own()); });
        const auto follow = [this, action, own, id = conversion->id] {
            const auto& subject = studio_.workspace.subject().object;
            setUnavailable(action, own()     ? QString()
                                   : subject ? capitalised(whyUnavailable(*subject, id)) + '.'
                                             : tr("Draw or open an automaton first."));
        };
        connect(&studio_.workspace, &Workspace::subjectChanged, action, follow);
        follow();
    }
    menu->addSeparator();
    addCommand(menu, "quit", tr("&Quit"), {QKeySequence("Ctrl+Q")}, [this] { close(); });
}

void Workbench::makeEditMenu()
{
    QMenu* menu = deskMenus_.emplace_back(menuBar()->addMenu(tr("&Edit")));
    const QUndoStack& history = studio_.workspace.document().history();
    const auto addHistory = [&](QAction* action, const char* id, const QList<QKeySequence>& keys) {
        action->setObjectName(id);
        action->setShortcuts(keys);
        action->setIcon(themedIcon(id));
        menu->addAction(action);
    };
    addHistory(history.createUndoAction(menu), "undo", {QKeySequence::Undo});
    addHistory(history.createRedoAction(menu), "redo", {QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    menu->addSeparator();

    // A text field keeps these keys for itself; through the menu they must reach it too.
    const auto addEdit = [&](const char* id, const QString& text, const QList<QKeySequence>& keys, const char* slot,
                             const std::function<void(EditTarget&)>& perform) {
        addCommand(menu, id, text, keys, [this, slot, perform] {
            QWidget* focused = focusWidget();
            if (!focused || !(focused->inherits("QLineEdit") || focused->inherits("QPlainTextEdit")))
                perform(*editTarget());
            else if (slot)
                QMetaObject::invokeMethod(focused, slot);
        });
    };
    addEdit("cut", tr("Cu&t"), {QKeySequence::Cut}, "cut", [](EditTarget& target) {
        target.copySelected();
        target.removeSelected();
    });
    addEdit("copy", tr("&Copy"), {QKeySequence::Copy}, "copy", &EditTarget::copySelected);
    addEdit("paste", tr("&Paste"), {QKeySequence::Paste}, "paste",
            [](EditTarget& target) { target.pasteText(QApplication::clipboard()->text()); });
    addEdit("delete", tr("&Delete"), {QKeySequence::Delete, Qt::Key_Backspace}, nullptr, &EditTarget::removeSelected);
    addEdit("selectAll", tr("Select &all"), {QKeySequence::SelectAll}, "selectAll", &EditTarget::selectEverything);
    menu->addSeparator();
    menu->addMenu(tr("D&iagram"))->addActions(stage_->diagramCanvas().actions());
    menu->addMenu(tr("T&ree"))->addActions(stage_->treeCanvas().actions());
}

void Workbench::makeObjectMenus()
{
    QMenu* add = deskMenus_.emplace_back(menuBar()->addMenu(tr("&Add")));
    add->setObjectName("addMenu");
    addCommand(add, "addTree", tr("&Tree"), {QKeySequence("Ctrl+T")},
               [this] { studio_.workspace.addTree(holeTree(), "t"); });
    addKindCommands(add, "add-", [this](const Kind& kind) {
        studio_.workspace.addBlock(kind.syntax.keyword, std::string(kind.newName));
    });
    add->addSeparator();
    addCommand(add, "addFromFile", tr("Objects from a &file…"), {}, [this] { files_.addFromFile(); });
    add->addSeparator();
    add->addActions({command("addNote"), command("addAcceptedTest"), command("addRejectedTest")});

    using Category = Operation::Category;
    const auto addOperations = [&](const char* id, const QString& title, Category category) {
        QMenu* menu = deskMenus_.emplace_back(menuBar()->addMenu(title));
        menu->setObjectName(id);
        menu->addActions(operations_.actions(category));
        return menu;
    };
    QMenu* run = addOperations("runMenu", tr("&Run"), Category::Run);
    run->addSeparator();
    run->addActions(findChild<Timeline*>()->actions());
    operations_.keepOwnFirst(*addOperations("askMenu", tr("As&k"), Category::Question));
    operations_.keepOwnFirst(*addOperations("constructMenu", tr("&Construct"), Category::Construction));
}

void Workbench::makeViewMenu()
{
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    const auto onCanvases = [this](const std::function<void(Canvas&)>& change) {
        return [this, change] {
            auto* focused = qobject_cast<Canvas*>(focusWidget());
            for (Canvas* canvas : focused ? std::vector{focused} : stage_->shownCanvases())
                change(*canvas);
        };
    };
    addCommand(menu, "zoomIn", tr("Zoom &in"), {QKeySequence("Ctrl++"), QKeySequence("Ctrl+=")},
               onCanvases([](Canvas& canvas) { canvas.zoomBy(1.25); }));
    addCommand(menu, "zoomOut", tr("Zoom &out"), {QKeySequence("Ctrl+-")},
               onCanvases([](Canvas& canvas) { canvas.zoomBy(0.8); }));
    addCommand(menu, "fit", tr("&Fit to window"), {QKeySequence("Ctrl+0")}, [this] {
        std::ranges::for_each(stage_->shownCanvases(), &Canvas::fit);
    })->setIcon(themedIcon("fit"));
    menu->addSeparator();
    constexpr int commonTabCount = 3;
    for (int tab = 0; tab < commonTabCount; ++tab) {
        addCommand(menu, "", side_->tabText(tab), {QKeySequence(QString("Ctrl+%1").arg(tab + 1))}, [this, tab] {
            if (side_->isTabVisible(tab))
                side_->setCurrentIndex(tab);
            side_->currentWidget()->setFocus();
        });
    }
    addCommand(menu, "kindPanel", tr("Panel of this kind"), {QKeySequence("Ctrl+4")}, [this] {
        if (QWidget* panel = kindPanel()) {
            side_->setCurrentWidget(panel);
            panel->setFocus();
        }
    });
    menu->addSeparator();
    auto* themes = new QActionGroup(menu);
    for (const auto& entry : {std::pair(Theme::System, tr("&System theme")),
                              std::pair(Theme::Light, tr("&Light theme")), std::pair(Theme::Dark, tr("&Dark theme"))}) {
        QAction* action =
            themes->addAction(addCommand(menu, "", entry.second, {}, [theme = entry.first] { applyTheme(theme); }));
        action->setCheckable(true);
        action->setChecked(entry.first == savedTheme());
    }
}

void Workbench::makeToolBar()
{
    toolBar_ = addToolBar(tr("Tools"));
    toolBar_->setMovable(false);
    toolBar_->setIconSize({18, 18});
    const auto addButton = [&](QAction* action, const QString& name, Qt::ToolButtonStyle style) {
        toolBar_->addAction(action);
        auto* button = static_cast<QToolButton*>(toolBar_->widgetForAction(action));
        button->setObjectName(name + "Button");
        button->setToolButtonStyle(style);
    };
    const auto addGroup = [&](std::initializer_list<const char*> ids, Qt::ToolButtonStyle style) {
        for (const char* id : ids)
            addButton(command(id), id, style);
        toolBar_->addSeparator();
    };
    addGroup({"gallery", "new", "open", "save"}, Qt::ToolButtonIconOnly);
    addGroup({"undo", "redo"}, Qt::ToolButtonIconOnly);
    command("fit")->setIconText(tr("Fit"));
    addGroup({"tidy", "fit"}, Qt::ToolButtonTextBesideIcon);
    command("run")->setIconText(tr("Run"));
    command("run")->setIcon(themedIcon("play"));
    command("emptiness")->setIcon(themedIcon("empty"));
    addGroup({"run", "emptiness"}, Qt::ToolButtonTextBesideIcon);
    addGroup({"exportFigure", "copyFigure"}, Qt::ToolButtonTextBesideIcon);
    addButton(command("palette"), "palette", Qt::ToolButtonIconOnly);
}

} // namespace espalier
