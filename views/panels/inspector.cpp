#include "views/panels/inspector.h"

#include "formats/text/term.h"
#include "model/qt_text.h"
#include "views/panels/plot_panel.h"
#include "views/panels/tests_panel.h"
#include "views/panels/timeline.h"

#include <QListWidget>

namespace espalier {
namespace {

QListWidget* makeList(const char* name, const QString& title)
{
    auto* list = new QListWidget;
    list->setObjectName(name);
    list->setAccessibleName(title);
    list->setFrameShape(QFrame::NoFrame);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    return list;
}

} // namespace

Inspector::Inspector(Studio& studio, QWidget* parent)
    : QTabWidget(parent), studio_(studio), plot_(new PlotPanel(studio.playback)),
      trees_(makeList("foundTrees", tr("Trees found"))), problems_(makeList("problems", tr("Problems")))
{
    setDocumentMode(true);
    auto* tests = new TestsPanel(studio);
    addTab(tests, tests->title());
    addTab(plot_, tr("Plot"));
    addTab(trees_, tr("Trees"));
    addTab(problems_, tr("Problems"));
    problems_->setWordWrap(true);
    trees_->setToolTip(tr("Double-click a tree to open it and its run"));

    connect(tests, &TestsPanel::titleChanged, this, [this, tests] {
        if (tabText(indexOf(tests)) != tests->title())
            setTabText(indexOf(tests), tests->title());
    });
    connect(plot_, &PlotPanel::chartChanged, this, &Inspector::showOutcome);
    connect(&studio.checks, &Checks::changed, this, &Inspector::showProblems);
    connect(&studio.workspace.document(), &Document::changed, this, &Inspector::showProblems);
    connect(
        trees_, &QListWidget::activated, this,
        [this](const QModelIndex& index) {
            if (const auto performance = studio_.playback.performance();
                performance && index.row() < std::ssize(performance->outcome.trees))
                openWitness(studio_, performance->outcome.trees[static_cast<std::size_t>(index.row())]);
        },
        Qt::QueuedConnection);
    const auto goToProblem = [this](const QListWidgetItem* item) {
        if (const QPoint place = item->data(Qt::UserRole).toPoint(); place.y() > 0)
            emit placeChosen(static_cast<std::size_t>(place.y()), static_cast<std::size_t>(place.x()));
    };
    connect(problems_, &QListWidget::itemClicked, this, goToProblem);
    connect(problems_, &QListWidget::itemActivated, this, goToProblem);
    showOutcome();
    showProblems();
}

void Inspector::showOutcome()
{
    constexpr std::uint64_t mostNodesShown = 200;
    const auto& performance = studio_.playback.performance();
    const bool showedProblems = currentWidget() == problems_;
    trees_->clear();
    for (const Tree& tree : performance ? std::span(performance->outcome.trees) : std::span<const Tree>())
        trees_->addItem(unfoldedSize(tree) <= mostNodesShown ? toQt(writeTerm(tree))
                                                             : tr("(a tree of %1 nodes)").arg(unfoldedSize(tree)));
    setTabVisible(indexOf(trees_), trees_->count() > 0);
    setTabVisible(indexOf(plot_), plot_->hasChart());
    // The plain run is redone after every edit, and must not take the tests away each time.
    if (studio_.director.isOnPlainRun() && plot_->hasChart())
        return;
    if (plot_->hasChart() && trees_->count() < 2)
        setCurrentWidget(plot_);
    else if (trees_->count() > 0)
        setCurrentWidget(trees_);
    else if (!showedProblems)
        setCurrentIndex(0);
}

void Inspector::showProblems()
{
    // The list stays as it is until the checks are in, so that it does not flicker.
    if (studio_.checks.isBusy() && !studio_.workspace.document().hasErrors())
        return;
    problems_->clear();
    for (const Diagnostic& diagnostic : studio_.workspace.document().latest().diagnostics) {
        const QString sign = diagnostic.severity == Severity::Error ? "✘ " : "";
        const QString text = diagnostic.line > 0 ? tr("Line %1: %2").arg(diagnostic.line).arg(toQt(diagnostic.message))
                                                 : capitalised(diagnostic.message);
        auto* item = new QListWidgetItem(sign + text, problems_);
        item->setData(Qt::UserRole, QPoint(static_cast<int>(diagnostic.column), static_cast<int>(diagnostic.line)));
    }
    for (const std::string& doubt : studio_.checks.results().doubts)
        problems_->addItem(toQt(doubt));
    if (const QString title = tr("Problems (%1)").arg(problems_->count()); title != tabText(indexOf(problems_)))
        setTabText(indexOf(problems_), title);
    setTabVisible(indexOf(problems_), problems_->count() > 0);
}

} // namespace espalier
