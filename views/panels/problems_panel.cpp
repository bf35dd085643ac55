#include "views/panels/problems_panel.h"

#include "model/qt_text.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace espalier {

ProblemsPanel::ProblemsPanel(Studio& studio, QWidget* parent) : QListWidget(parent), studio_(studio)
{
    setObjectName("problems");
    setAccessibleName(tr("Problems"));
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollMode(ScrollPerPixel);
    setWordWrap(true);
    connect(&studio.checks, &Checks::changed, this, &ProblemsPanel::list);
    connect(&studio.workspace.document(), &Document::changed, this, &ProblemsPanel::list);
    const auto goToProblem = [this](const QListWidgetItem* item) {
        if (const QPoint place = item->data(Qt::UserRole).toPoint(); place.y() > 0)
            emit placeChosen(static_cast<std::size_t>(place.y()), static_cast<std::size_t>(place.x()));
    };
    connect(this, &QListWidget::itemClicked, this, goToProblem);
    connect(this, &QListWidget::itemActivated, this, goToProblem);
}

void ProblemsPanel::list()
{
    constexpr std::size_t mostRepairs = 50;
    // The list stays as it is until the checks are in, so that it does not flicker.
    if (studio_.checks.isBusy() && !studio_.workspace.document().hasErrors())
        return;
    clear();
    for (const Diagnostic& diagnostic : studio_.workspace.document().latest().diagnostics) {
        const QString sign = diagnostic.severity == Severity::Error ? "✘ " : "";
        const QString text = diagnostic.line > 0 ? tr("Line %1: %2").arg(diagnostic.line).arg(toQt(diagnostic.message))
                                                 : capitalised(diagnostic.message);
        auto* item = new QListWidgetItem(sign + text, this);
        item->setData(Qt::UserRole, QPoint(static_cast<int>(diagnostic.column), static_cast<int>(diagnostic.line)));
    }
    const Checks::Results& results = studio_.checks.results();
    for (std::size_t index = 0; index < std::min(results.repairs.size(), mostRepairs); ++index)
        offer(results.repairs[index]);
    for (const std::string& doubt : results.doubts) {
        if (std::ranges::count(results.repairs, doubt, &Repair::problem) == 0)
            addItem(toQt(doubt));
    }
    emit listed();
}

void ProblemsPanel::offer(const Repair& repair)
{
    auto* problem = new QLabel(toQt(repair.problem));
    problem->setTextFormat(Qt::PlainText);
    problem->setWordWrap(true);
    auto* button =
        new QPushButton(fontMetrics().elidedText(toQt(repair.action), Qt::ElideRight, 150).replace("&", "&&"));
    button->setObjectName("repairButton");
    button->setToolTip("<p>" + toQt(repair.action).toHtmlEscaped());
    // Queued, since the edit rebuilds this list.
    connect(
        button, &QPushButton::clicked, this,
        [this, repair, subject = studio_.workspace.subject().object] {
            Workspace& workspace = studio_.workspace;
            if (workspace.subject().object == subject)
                workspace.graph() ? workspace.editGraph(toQt(repair.action), repair.apply)
                                  : workspace.editBlock(toQt(repair.action), repair.apply);
        },
        Qt::QueuedConnection);
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins(3, 2, 3, 2);
    layout->addWidget(problem, 1);
    layout->addWidget(button);
    auto* item = new QListWidgetItem(this);
    item->setData(Qt::AccessibleTextRole, problem->text());
    item->setSizeHint(
        {0, layout->totalHeightForWidth(std::max(parentWidget() ? parentWidget()->width() - 24 : 0, 300))});
    setItemWidget(item, row);
}

} // namespace espalier
