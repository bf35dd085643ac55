#include "app/workbench/workbench.h"

#include "model/qt_text.h"
#include "views/canvas/diagram_canvas.h"
#include "views/editors/rule_tables.h"
#include "views/editors/text_view.h"
#include "views/kinds/kind_views.h"
#include "views/panels/gallery.h"
#include "views/panels/inspector.h"
#include "views/panels/outline.h"
#include "views/panels/stage.h"
#include "views/panels/timeline.h"
#include "views/picture/ink.h"

#include <QCloseEvent>
#include <QMenu>
#include <QMimeData>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>
#include <QToolBar>

namespace espalier {
namespace {

enum SideTab : std::uint8_t { RulesTab, GridTab, TextTab };

bool ticksWithSpace(const QWidget& widget)
{
    const auto* view = qobject_cast<const QAbstractItemView*>(&widget);
    return view && view->currentIndex().flags().testFlag(Qt::ItemIsUserCheckable) &&
           view->currentIndex().data(Qt::CheckStateRole).isValid();
}

/// `stretching` takes up changes of size. The sizes persist under `name`.
QSplitter* split(const char* name, Qt::Orientation orientation, const QList<QWidget*>& parts, const QList<int>& sizes,
                 int stretching)
{
    auto* splitter = new QSplitter(orientation);
    splitter->setObjectName(name);
    for (QWidget* part : parts)
        splitter->addWidget(part);
    splitter->setStretchFactor(stretching, 1);
    splitter->setCollapsible(stretching, false);
    splitter->setSizes(sizes);
    splitter->restoreState(QSettings().value(QString("splitters/") + name).toByteArray());
    return splitter;
}

} // namespace

Workbench::Workbench()
    : files_(studio_.workspace, this), operations_(studio_, this), pages_(new QStackedWidget),
      message_(makeQuietLabel())
{
    setWindowIcon(themedIcon("espalier"));
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    resize(1340, 720);
    restoreGeometry(QSettings().value("geometry").toByteArray());
    setCentralWidget(pages_);
    pages_->addWidget(desk_ = makeDesk());
    makeMenus();
    pages_->addWidget(gallery_ =
                          new Gallery({command("new"), command("newTopDown"), command("newOfKind"), command("open")}));

    message_->setObjectName("message");
    message_->setIndent(6);
    statusBar()->addWidget(message_, 1);
    messageTimer_.setSingleShot(true);
    connect(&messageTimer_, &QTimer::timeout, message_, &QLabel::clear);
    connect(stage_, &Stage::hinted, this, [this](const QString& hint) {
        if (!messageTimer_.isActive()) {
            message_->setForegroundRole(QPalette::PlaceholderText);
            message_->setText(hint);
        }
    });
    connect(&studio_.workspace, &Workspace::refused, this, [this](const QString& reason) { say(reason, true); });
    connect(&studio_.workspace.document(), &Document::changed, this, [this] {
        if (message_->foregroundRole() == QPalette::BrightText)
            say({}, false);
    });
    connect(&studio_.workspace, &Workspace::subjectChanged, this, &Workbench::showSideTabs);
    connect(&studio_.workspace.document().history(), &QUndoStack::cleanChanged, this, &Workbench::showTitle);
    connect(&files_, &DocumentFiles::announced, this, [this](const QString& message) { say(message, false); });
    connect(&files_, &DocumentFiles::opened, this, &Workbench::showDocument);
    connect(&files_, &DocumentFiles::nameChanged, this, &Workbench::showTitle);
    connect(&files_, &DocumentFiles::aboutToSave, &stage_->diagramCanvas(), &DiagramCanvas::keepPositions);
    connect(gallery_, &Gallery::fileChosen, &files_, &DocumentFiles::open);
    connect(gallery_, &Gallery::exampleChosen, this,
            [this](const Example& example) { files_.start(example.title, example.text); });
    showPage(gallery_);
}

// The views use the studio, so they go first.
Workbench::~Workbench()
{
    studio_.workspace.document().history().disconnect();
    delete takeCentralWidget();
}

QWidget* Workbench::makeDesk()
{
    stage_ = new Stage(studio_);
    text_ = new TextView(studio_);
    side_ = new QTabWidget;
    side_->setObjectName("sideTabs");
    side_->setDocumentMode(true);
    side_->addTab(new RuleList(studio_), tr("Rules"));
    side_->addTab(new RuleGrid(studio_), tr("Grid"));
    side_->addTab(text_, tr("Text"));
    auto* inspector = new Inspector(studio_);
    connect(inspector, &Inspector::placeChosen, this, &Workbench::showInText);
    connect(inspector, &Inspector::byproductChosen, stage_, &Stage::preview);

    QSplitter* top = split("top", Qt::Horizontal, {new Outline(studio_.workspace), stage_, side_}, {150, 890, 290}, 1);
    QSplitter* bottom = split("bottom", Qt::Horizontal, {new Timeline(studio_), inspector}, {910, 420}, 0);
    return split("desk", Qt::Vertical, {top, bottom}, {480, 164}, 0);
}

void Workbench::showPage(QWidget* page)
{
    const bool isDesk = page == desk_;
    if (!isDesk) {
        studio_.playback.pause();
        gallery_->setRecentFiles(DocumentFiles::recentFiles());
    }
    pages_->setCurrentWidget(page);
    toolBar_->setVisible(isDesk);
    for (const QMenu* menu : std::as_const(deskMenus_))
        menu->menuAction()->setEnabled(isDesk);
    command("gallery")->setChecked(!isDesk);
    showTitle();
}

void Workbench::showDocument()
{
    showPage(desk_);
    showSideTabs();
    if (const Diagnostic* error = studio_.workspace.document().latest().firstError())
        showInText(error->line, error->column);
    else if (const std::vector<Canvas*> canvases = stage_->shownCanvases(); !canvases.empty())
        canvases.front()->setFocus();
}

void Workbench::showTitle()
{
    const bool isUnsaved = !studio_.workspace.document().history().isClean();
    setWindowTitle(pages_->currentWidget() == desk_ || isUnsaved ? files_.title() + "[*] — Espalier" : "Espalier[*]");
    setWindowModified(isUnsaved);
}

void Workbench::showSideTabs()
{
    const auto graph = studio_.workspace.graph();
    const bool hasRules = graph || !studio_.workspace.subject().object;
    const bool regainsRules = hasRules && !side_->isTabVisible(RulesTab);
    side_->setTabVisible(GridTab, hasRules && (!graph || graph->hasPlainLabels()));
    side_->setTabVisible(RulesTab, hasRules);
    if (regainsRules && !text_->isAncestorOf(focusWidget()))
        side_->setCurrentIndex(RulesTab);
    QWidget* own = kindPanel();
    for (const auto& [make, panel] : kindPanels_) {
        const bool appears = panel == own && !side_->isTabVisible(side_->indexOf(panel));
        side_->setTabVisible(side_->indexOf(panel), panel == own);
        if (appears && !hasRules && !text_->isAncestorOf(focusWidget()))
            side_->setCurrentWidget(panel);
    }
}

QWidget* Workbench::kindPanel()
{
    const auto make = viewsOf(studio_.workspace.subject().object.get()).makePanel;
    if (!make)
        return nullptr;
    QWidget*& panel = kindPanels_[make];
    if (!panel) {
        panel = make(studio_);
        side_->setTabVisible(side_->addTab(panel, panel->windowTitle()), false);
    }
    return panel;
}

void Workbench::showInText(std::size_t line, std::size_t column)
{
    side_->setCurrentIndex(TextTab);
    text_->goTo(line, column);
}

void Workbench::say(const QString& message, bool isRefusal)
{
    constexpr int readingMilliseconds = 6000;
    QPalette colours;
    colours.setColor(QPalette::BrightText, Ink::of(palette()).failed.line);
    message_->setPalette(colours);
    message_->setForegroundRole(isRefusal ? QPalette::BrightText : QPalette::WindowText);
    message_->setText(isRefusal ? "✘ " + message : message);
    message.isEmpty() ? messageTimer_.stop() : messageTimer_.start(readingMilliseconds);
}

bool Workbench::event(QEvent* event)
{
    // Space plays the timeline, except where it presses a button or ticks an item.
    const QWidget* focused = event->type() == QEvent::ShortcutOverride ? focusWidget() : nullptr;
    if (focused && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space &&
        (focused->inherits("QAbstractButton") || ticksWithSpace(*focused))) {
        event->accept();
        return true;
    }
    return QMainWindow::event(event);
}

void Workbench::closeEvent(QCloseEvent* event)
{
    event->setAccepted(files_.mayClose());
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    for (const QSplitter* splitter : findChildren<QSplitter*>()) {
        if (!splitter->objectName().isEmpty() && splitter->isVisible())
            settings.setValue("splitters/" + splitter->objectName(), splitter->saveState());
    }
}

void Workbench::dragEnterEvent(QDragEnterEvent* event)
{
    // A figure that is dragged out of this window is not meant to be opened in it.
    if (!event->source() && event->mimeData()->urls().size() == 1 && event->mimeData()->urls().front().isLocalFile())
        event->acceptProposedAction();
}

void Workbench::dropEvent(QDropEvent* event)
{
    files_.open(event->mimeData()->urls().at(0).toLocalFile());
}

} // namespace espalier
