#include "model/fragments.h"
#include "model/qt_text.h"
#include "views/editors/rule_tables.h"
#include "views/picture/ink.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStyledItemDelegate>

namespace espalier {
namespace {

class CellDelegate final : public QStyledItemDelegate {
public:
    explicit CellDelegate(RuleCells* owner) : QStyledItemDelegate(owner), owner_(owner) {}

    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override
    {
        QStyledItemDelegate::initStyleOption(option, index);
        owner_->styleCell(*option, index);
    }

    /// An edit resets the model, which must wait until the editor has closed. The cursor then stays put.
    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override
    {
        const auto commit = [table = owner_->findChild<QTableView*>(), model, cell = QPersistentModelIndex(index),
                             text = editor->property("text")] {
            const QPoint current(table->currentIndex().column(), table->currentIndex().row());
            const bool isGrid = table->selectionBehavior() == QAbstractItemView::SelectItems;
            if (cell.isValid() && model->setData(cell, text) && isGrid)
                table->setCurrentIndex(model->index(current.y(), current.x()));
        };
        QMetaObject::invokeMethod(owner_, commit, Qt::QueuedConnection);
    }

private:
    RuleCells* owner_;
};

} // namespace

RuleCells::RuleCells(Studio& studio, QWidget* parent) : QWidget(parent), studio_(studio), table_(new QTableView)
{
    table_->setItemDelegate(new CellDelegate(this));
    table_->setFrameShape(QFrame::NoFrame);
    table_->setTabKeyNavigation(false);
    table_->setWordWrap(false);
    table_->setCornerButtonEnabled(false);
    table_->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    table_->horizontalHeader()->setHighlightSections(false);
}

void RuleCells::setModel(QAbstractItemModel* model)
{
    table_->setModel(model);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &RuleCells::shareSelection);
    connect(&studio_.workspace, &Workspace::selectionChanged, this, &RuleCells::followSelection);
    connect(&studio_.playback, &Playback::stepChanged, this, &RuleCells::followStep);
    connect(model, &QAbstractItemModel::modelReset, this, &RuleCells::followSelection, Qt::QueuedConnection);
    connect(table_, &QAbstractItemView::clicked, this, [this](const QModelIndex& index) {
        const std::vector<RuleId> rules = rulesAt(index);
        studio_.director.pickWhere([&](const Choice& choice) { return std::ranges::count(rules, choice.rule) > 0; });
    });
}

void RuleCells::showEvent(QShowEvent* /*event*/)
{
    followSelection();
    followStep();
}

void RuleCells::shareSelection()
{
    if (isSyncing_)
        return;
    const QScopedValueRollback syncing(isSyncing_, true);
    const bool isByRow = table_->selectionBehavior() == QAbstractItemView::SelectRows;
    Selection selection;
    constexpr std::size_t mostCells = 200'000;
    std::size_t cellCount = 0;
    for (const QItemSelectionRange& range : table_->selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom() && cellCount < mostCells; ++row) {
            for (int column = range.left(); column <= (isByRow ? range.left() : range.right()); ++column, ++cellCount) {
                for (const RuleId rule : rulesAt(table_->model()->index(row, column)))
                    selection.rules.insert(rule);
            }
        }
    }
    studio_.workspace.select(std::move(selection));
}

void RuleCells::followSelection()
{
    if (isSyncing_ || !isVisible() || (table_->hasFocus() && studio_.workspace.selection().isEmpty()))
        return;
    const QScopedValueRollback syncing(isSyncing_, true);
    const std::set<RuleId>& rules = studio_.workspace.selection().rules;
    if (rules.size() == 1 && !table_->hasFocus())
        prepareToShow(*rules.begin());
    QItemSelection cells;
    constexpr qsizetype mostRanges = 500;
    for (const RuleId rule : rules) {
        if (const QModelIndex cell = cellOf(rule); cell.isValid() && cells.size() < mostRanges)
            cells.select(cell, cell);
    }
    const bool isByRow = table_->selectionBehavior() == QAbstractItemView::SelectRows;
    QItemSelectionModel* chosen = table_->selectionModel();
    chosen->select(cells, QItemSelectionModel::ClearAndSelect |
                              (isByRow ? QItemSelectionModel::Rows : QItemSelectionModel::NoUpdate));
    if (!cells.isEmpty() && !chosen->isSelected(chosen->currentIndex())) {
        chosen->setCurrentIndex(cells.front().topLeft(), QItemSelectionModel::NoUpdate);
        table_->scrollTo(cells.front().topLeft());
    }
    table_->viewport()->update();
}

void RuleCells::followStep()
{
    const auto& performance = studio_.playback.performance();
    const bool hadMarks = !std::exchange(stepRules_, {}).empty();
    if (performance && !performance->outcome.shownSubject && studio_.workspace.graph() && isVisible()) {
        const std::vector<RuleId>& rules = performance->trace.steps()[studio_.playback.step()].rules;
        stepRules_.insert(rules.begin(), rules.end());
    }
    if (!stepRules_.empty() && table_->indexWidget(table_->currentIndex()) == nullptr) {
        prepareToShow(*stepRules_.begin());
        table_->scrollTo(cellOf(*stepRules_.begin()));
    }
    if (hadMarks || !stepRules_.empty())
        table_->viewport()->update();
}

void RuleCells::styleCell(QStyleOptionViewItem& option, const QModelIndex& index) const
{
    const auto graph = studio_.workspace.graph();
    const Selection& selection = studio_.workspace.selection();
    const auto isChosen = [&](StateId state) { return selection.has(state); };
    for (const RuleId id : rulesAt(index)) {
        const Rule rule = graph->automaton.rule(id);
        if (stepRules_.contains(id)) {
            option.backgroundBrush = Ink::of(palette()).produced.fill;
            option.font.setBold(true);
            return;
        }
        if (isChosen(rule.parent) || std::ranges::any_of(rule.children, isChosen))
            option.backgroundBrush = Ink::of(palette()).used.fill;
    }
}

void RuleCells::copySelected()
{
    if (const std::string text = studio_.workspace.graph() ? copiedText(studio_.workspace, {}) : ""; !text.empty())
        QApplication::clipboard()->setText(toQt(text));
}

void RuleCells::pasteText(const QString& text)
{
    Pasted pasted;
    if (studio_.workspace.editGraph(tr("Paste"),
                                    [&](GraphEditor& editor) { pasted = paste(editor, text.toStdString()); }))
        studio_.workspace.selectRules(pasted.rules);
}

void RuleCells::removeSelected()
{
    const Selection rules{.rules = studio_.workspace.selection().rules};
    if (!rules.isEmpty())
        studio_.workspace.editGraph(tr("Delete"),
                                    [&](GraphEditor& editor) { espalier::removeSelected(editor, rules); });
}

} // namespace espalier
