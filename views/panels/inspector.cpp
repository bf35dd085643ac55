#include "views/panels/inspector.h"

#include "model/branch.h"
#include "model/qt_text.h"
#include "operations/kinds.h"
#include "views/panels/findings_panel.h"
#include "views/panels/plot_panel.h"
#include "views/panels/problems_panel.h"
#include "views/panels/store_panel.h"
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
    : QTabWidget(parent), studio_(studio), tests_(new TestsPanel(studio)), store_(new StorePanel(studio)),
      findings_(new FindingsPanel(studio.playback)), plot_(new PlotPanel(studio.playback)),
      trees_(makeList("foundTrees", tr("Trees found"))),
      byproducts_(makeList("byproducts", tr("Objects made on the way"))), problems_(new ProblemsPanel(studio))
{
    setDocumentMode(true);
    addTab(tests_, tests_->title());
    addTab(store_, tr("Store"));
    addTab(findings_, tr("Facts"));
    addTab(plot_, tr("Plot"));
    addTab(trees_, tr("Trees"));
    addTab(byproducts_, tr("Parts"));
    addTab(problems_, tr("Problems"));
    trees_->setToolTip(tr("Double-click a tree to open it and its run"));

    connect(tests_, &TestsPanel::titleChanged, this, [this] {
        if (tabText(indexOf(tests_)) != tests_->title())
            setTabText(indexOf(tests_), tests_->title());
    });
    connect(&studio.workspace, &Workspace::subjectChanged, this, [this] {
        const auto& subject = studio_.workspace.subject().object;
        setTabVisible(indexOf(tests_), !subject || !kindOf(*subject) || kindOf(*subject)->makeAcceptor);
    });
    connect(&studio.workspace, &Workspace::selectionChanged, this, [this] {
        const auto& performance = studio_.playback.performance();
        const NodeId chosen = studio_.workspace.selection().node;
        plot_->showBranch(performance && chosen ? branchHeights(*performance, chosen) : std::vector<BranchHeight>());
    });
    connect(plot_, &PlotPanel::chartChanged, this, &Inspector::showOutcome);
    connect(problems_, &ProblemsPanel::listed, this, &Inspector::showProblems);
    connect(problems_, &ProblemsPanel::placeChosen, this, &Inspector::placeChosen);
    connect(
        trees_, &QListWidget::activated, this,
        [this](const QModelIndex& index) {
            if (const auto performance = studio_.playback.performance();
                performance && index.row() < std::ssize(performance->outcome.trees))
                openWitness(studio_, performance->outcome.trees[static_cast<std::size_t>(index.row())]);
        },
        Qt::QueuedConnection);
    // Once a run with stores is under way, they matter more than the tests.
    connect(&studio.playback, &Playback::stepChanged, this, [this] {
        const bool isUnderWay = studio_.playback.step() > 0;
        if (!std::exchange(wasUnderWay_, isUnderWay) && isUnderWay && isTabVisible(indexOf(store_)) &&
            currentWidget() == tests_)
            setCurrentWidget(store_);
    });
    connectByproducts();
    showOutcome();
    showProblems();
}

void Inspector::connectByproducts()
{
    byproducts_->setToolTip(tr("Click to look at one, double-click to add it to the document"));
    connect(byproducts_, &QListWidget::currentRowChanged, this, [this](int row) {
        if (row < 0)
            return;
        const auto index = static_cast<std::size_t>(row);
        studio_.playback.pause();
        if (const std::size_t step = studio_.playback.performance()->outcome.byproducts[index].step; step > 0)
            studio_.playback.goTo(step);
        emit byproductChosen(index);
    });
    connect(
        byproducts_, &QListWidget::activated, this,
        [this](const QModelIndex& index) {
            if (const auto performance = studio_.playback.performance();
                performance && index.row() < std::ssize(performance->outcome.byproducts))
                studio_.director.keep(performance->outcome.byproducts[static_cast<std::size_t>(index.row())]);
        },
        Qt::QueuedConnection);
}

void Inspector::listOutcome()
{
    constexpr std::uint64_t mostNodesShown = 200;
    const QSignalBlocker blocker(byproducts_);
    trees_->clear();
    byproducts_->clear();
    const auto& performance = studio_.playback.performance();
    if (!performance)
        return;
    const Object& subject = *performance->subject.object;
    for (const Tree& tree : performance->outcome.trees)
        trees_->addItem(unfoldedSize(tree) <= mostNodesShown ? toQt(writeSample(&subject, tree))
                                                             : tr("(a tree of %1 nodes)").arg(unfoldedSize(tree)));
    setTabText(indexOf(trees_), kindOf(subject)->samples ? tr("Found") : tr("Trees"));
    for (const Byproduct& byproduct : performance->outcome.byproducts)
        byproducts_->addItem(toQt(byproduct.title.isEmpty() ? byproduct.name : byproduct.title.plainText()));
}

void Inspector::showOutcome()
{
    const auto& performance = studio_.playback.performance();
    const QWidget* before = currentWidget();
    const bool isPlainRun = studio_.director.isOnPlainRun();
    // The plain run is redone after every edit, and must not change the tab each time.
    if (!performance && isPlainRun && studio_.director.isBusy() && before == store_)
        return;
    listOutcome();
    const bool hasStores = performance && performance->trace.keptStores();
    setTabVisible(indexOf(store_), hasStores);
    setTabVisible(indexOf(findings_), findings_->hasFindings());
    setTabVisible(indexOf(trees_), trees_->count() > 0);
    setTabVisible(indexOf(byproducts_), byproducts_->count() > 0);
    setTabVisible(indexOf(plot_), plot_->hasChart());
    if (isPlainRun && (plot_->hasChart() || hasStores))
        return;
    if (findings_->hasFindings() && before != plot_)
        setCurrentWidget(findings_);
    else if (plot_->hasChart() && trees_->count() < 2)
        setCurrentWidget(plot_);
    else if (trees_->count() > 0)
        setCurrentWidget(trees_);
    else if (byproducts_->count() > 0)
        setCurrentWidget(byproducts_);
    else if (before != problems_ && isTabVisible(0))
        setCurrentIndex(0);
}

void Inspector::showProblems()
{
    if (const QString title = tr("Problems (%1)").arg(problems_->count()); title != tabText(indexOf(problems_)))
        setTabText(indexOf(problems_), title);
    setTabVisible(indexOf(problems_), problems_->count() > 0);
}

} // namespace espalier
