#include "views/editors/rule_tables.h"

#include "model/qt_text.h"
#include "views/picture/ink.h"

#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QVBoxLayout>

namespace espalier {
namespace {

void stack(QWidget* parent, QWidget* top, QWidget* table, QWidget* bottom)
{
    auto* layout = new QVBoxLayout(parent);
    layout->setContentsMargins(4, 4, 4, 4);
    layout->setSpacing(4);
    layout->addWidget(top);
    layout->addWidget(table, 1);
    layout->addWidget(bottom);
}

} // namespace

RuleList::RuleList(Studio& studio, QWidget* parent)
    : RuleCells(studio, parent), model_(studio.workspace), newRule_(new QLineEdit)
{
    setModel(&model_);
    table_->setObjectName("ruleList");
    table_->setAccessibleName(tr("Rules"));
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setShowGrid(false);
    table_->verticalHeader()->hide();
    const auto stretchWidestColumn = [this] {
        const auto graph = studio_.workspace.graph();
        const auto widest = !graph || graph->hasPlainLabels() || !graph->hasLabels() ? RuleTableModel::Part::Children
                                                                                     : RuleTableModel::Part::Symbol;
        for (int column = 0; column < model_.columnCount(); ++column) {
            const bool isWidest = model_.partAt(column) == widest;
            table_->setColumnHidden(column, graph && !graph->hasLabels() &&
                                                model_.partAt(column) == RuleTableModel::Part::Symbol);
            if ((table_->horizontalHeader()->sectionResizeMode(column) == QHeaderView::Stretch) == isWidest)
                continue;
            table_->horizontalHeader()->setSectionResizeMode(column, isWidest ? QHeaderView::Stretch
                                                                              : QHeaderView::Interactive);
            if (!isWidest)
                table_->setColumnWidth(column, table_->horizontalHeader()->defaultSectionSize());
        }
    };
    table_->horizontalHeader()->setDefaultSectionSize(76);
    connect(&model_, &QAbstractItemModel::modelReset, this, stretchWidestColumn);
    stretchWidestColumn();
    table_->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    table_->horizontalHeader()->setSortIndicatorClearable(true);
    table_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    table_->setSortingEnabled(true);

    auto* filter = new QLineEdit;
    filter->setObjectName("ruleFilter");
    filter->setAccessibleName(tr("Filter the rules"));
    filter->setPlaceholderText(tr("Filter by symbol or state"));
    filter->setClearButtonEnabled(true);
    connect(filter, &QLineEdit::textChanged, &model_, &RuleTableModel::setFilter);
    connect(&studio.workspace.document(), &Document::replaced, filter, &QLineEdit::clear);

    newRule_->setObjectName("newRule");
    newRule_->setAccessibleName(tr("New rule"));
    connect(newRule_, &QLineEdit::returnPressed, this, &RuleList::addTypedRule);
    const auto showExample = [this] {
        const auto graph = studio_.workspace.graph();
        newRule_->setPlaceholderText(graph && !(graph->hasRankedRules() && graph->hasPlainLabels())
                                         ? tr("Add a rule, as in the text")
                                     : graph && graph->automaton.isTopDown() ? tr("Add a rule: r -> f(p, q)")
                                                                             : tr("Add a rule: f(p, q) -> r"));
    };
    connect(&studio.workspace, &Workspace::subjectChanged, this, showExample);
    showExample();
    stack(this, filter, table_, newRule_);
}

void RuleList::addTypedRule()
{
    NamedRule rule;
    const bool isAdded = studio_.workspace.editGraph(tr("Add rule"), [&](GraphEditor& editor) {
        rule = editor.graph().parseRule(newRule_->text().toStdString());
        editor.addRules(std::span(&rule, 1));
    });
    if (isAdded) {
        newRule_->clear();
        studio_.workspace.selectRules(std::span(&rule, 1));
    }
}

RuleGrid::RuleGrid(Studio& studio, QWidget* parent)
    : RuleCells(studio, parent), model_(studio.workspace), symbols_(new QComboBox), summary_(makeQuietLabel())
{
    setModel(&model_);
    table_->setObjectName("ruleGrid");
    table_->setAccessibleName(tr("Transition grid"));
    table_->horizontalHeader()->setDefaultSectionSize(68);
    table_->verticalHeader()->setResizeContentsPrecision(40);
    table_->horizontalHeader()->setResizeContentsPrecision(40);
    symbols_->setObjectName("gridSymbol");
    symbols_->setAccessibleName(tr("Symbol of the grid"));
    symbols_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    summary_->setWordWrap(true);
    connect(symbols_, &QComboBox::activated, this,
            [this](int index) { model_.setSymbol(SymbolId(static_cast<std::size_t>(index))); });
    connect(&model_, &QAbstractItemModel::modelReset, this, &RuleGrid::describe);
    describe();
    stack(this, symbols_, table_, summary_);
}

void RuleGrid::describe()
{
    summary_->setText(model_.summary());
    symbols_->setVisible(static_cast<bool>(model_.symbol()));
    if (!model_.symbol()) {
        if (model_.columnCount() <= 50)
            table_->resizeColumnsToContents();
        return;
    }
    const Alphabet& alphabet = studio_.workspace.graph()->alphabet();
    QStringList names;
    for (const SymbolId symbol : alphabet.ids())
        names << toQt(writeSymbol(alphabet[symbol]));
    if (symbols_->property("names") != names) {
        symbols_->setProperty("names", names);
        symbols_->clear();
        symbols_->addItems(names);
    }
    symbols_->setCurrentIndex(static_cast<int>(model_.symbol().index()));
}

std::vector<RuleId> RuleGrid::rulesAt(const QModelIndex& index) const
{
    return {model_.rulesAt(index).begin(), model_.rulesAt(index).end()};
}

void RuleGrid::prepareToShow(RuleId rule)
{
    if (const auto graph = studio_.workspace.graph(); graph && rule.index() < graph->automaton.ruleCount())
        model_.setSymbol(graph->automaton.rule(rule).symbol);
}

void RuleGrid::styleCell(QStyleOptionViewItem& option, const QModelIndex& index) const
{
    using Coverage = RuleGridModel::Coverage;
    const Ink& ink = Ink::of(palette());
    const Coverage coverage = model_.coverageAt(index);
    if (coverage == Coverage::Missing)
        option.backgroundBrush = ink.failed.fill;
    else if (coverage == Coverage::Nondeterministic)
        option.backgroundBrush = ink.offered.fill;
    else if (coverage == Coverage::Otherwise)
        option.palette.setColor(QPalette::Text, ink.quiet);
    RuleCells::styleCell(option, index);
}

} // namespace espalier
