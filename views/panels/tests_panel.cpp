#include "views/panels/tests_panel.h"

#include "formats/words/word_text.h"
#include "model/qt_text.h"
#include "operations/kinds.h"
#include "views/picture/ink.h"

#include <QApplication>
#include <QHeaderView>
#include <QLineEdit>
#include <QTableView>
#include <QToolButton>
#include <QVBoxLayout>

namespace espalier {
namespace {

bool readsWords(const Object* subject)
{
    return subject && kindOf(*subject) && kindOf(*subject)->samples;
}

/// The tree as a test of `block` is written.
Tree asTest(const Block& block, Tree tree)
{
    if (tree.hasHoles())
        throw EditError(i18n("A test needs a tree without empty slots."));
    return readsWords(&block) ? words::asOneName(tree) : std::move(tree);
}

} // namespace

TestListModel::TestListModel(Studio& studio) : studio_(studio)
{
    connect(&studio.checks, &Checks::changed, this, [this] {
        const auto block = studio_.workspace.subject().as<Block>();
        const bool keepsRows =
            block && block_ && block->tests.size() == block_->tests.size() && block->kind() == block_->kind();
        if (!keepsRows)
            beginResetModel();
        block_ = block;
        verdicts_ = studio_.checks.results().verdicts;
        if (!keepsRows)
            endResetModel();
        else if (rowCount() > 0)
            emit dataChanged(index(0, 0), index(rowCount() - 1, ColumnCount - 1));
    });
}

int TestListModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() || !block_ ? 0 : static_cast<int>(block_->tests.size());
}

Verdict TestListModel::passes(int row) const
{
    const Verdict verdict = row < std::ssize(verdicts_) ? verdicts_[static_cast<std::size_t>(row)] : Verdict::None;
    if (verdict != Verdict::Yes && verdict != Verdict::No)
        return verdict;
    return (verdict == Verdict::Yes) == test(row).isAccepted ? Verdict::Yes : Verdict::No;
}

QVariant TestListModel::data(const QModelIndex& index, int role) const
{
    constexpr std::uint64_t mostNodesShown = 500;
    const TestCase& shown = test(index.row());
    if (index.column() == Term && (role == Qt::DisplayRole || role == Qt::EditRole))
        return role == Qt::EditRole || unfoldedSize(shown.tree) <= mostNodesShown
                   ? toQt(writeSample(block_.get(), shown.tree))
                   : tr("(%1 nodes)").arg(unfoldedSize(shown.tree));
    if (index.column() == Expected && role == Qt::DisplayRole)
        return shown.isAccepted ? tr("accepted") : tr("rejected");
    if (index.column() == Expected && role == Qt::CheckStateRole)
        return shown.isAccepted ? Qt::Checked : Qt::Unchecked;
    const Verdict result = passes(index.row());
    if (index.column() == Result && role == Qt::DisplayRole)
        return result == Verdict::Yes       ? tr("✔ passes")
               : result == Verdict::No      ? tr("✘ fails")
               : result == Verdict::Unknown ? tr("unknown")
                                            : "…";
    const Ink& ink = Ink::of(QApplication::palette());
    if (index.column() == Result && role == Qt::ForegroundRole)
        return result == Verdict::Yes ? ink.offered.line : result == Verdict::No ? ink.failed.line : ink.quiet;
    if (index.column() == Result && role == Qt::ToolTipRole)
        return tr("Double-click to open the tree and its run");
    return {};
}

QVariant TestListModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (role != Qt::DisplayRole || orientation != Qt::Horizontal)
        return {};
    return section == Result          ? tr("Result")
           : section != Term          ? tr("Should be")
           : readsWords(block_.get()) ? tr("Word")
                                      : tr("Tree");
}

Qt::ItemFlags TestListModel::flags(const QModelIndex& index) const
{
    return QAbstractTableModel::flags(index) | (index.column() == Term       ? Qt::ItemIsEditable
                                                : index.column() == Expected ? Qt::ItemIsUserCheckable
                                                                             : Qt::NoItemFlags);
}

bool TestListModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    return value != data(index, role) && studio_.workspace.editBlock(tr("Edit test"), [&](BlockEditor& editor) {
        TestCase changed = test(index.row());
        if (index.column() == Term)
            changed.tree = readSample(block_.get(), value.toString().toStdString());
        else
            changed.isAccepted = value == Qt::Checked;
        changed.tree = asTest(editor.block(), std::move(changed.tree));
        editor.setTest(static_cast<std::size_t>(index.row()), changed);
    });
}

TestsPanel::TestsPanel(Studio& studio, QWidget* parent)
    : QWidget(parent), studio_(studio), model_(studio), table_(new QTableView), term_(new QLineEdit)
{
    table_->setObjectName("testList");
    table_->setAccessibleName(tr("Test trees"));
    table_->setModel(&model_);
    table_->setFrameShape(QFrame::NoFrame);
    table_->setShowGrid(false);
    table_->setWordWrap(false);
    table_->setTabKeyNavigation(false);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setMinimumSectionSize(1);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    table_->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    table_->horizontalHeader()->setHighlightSections(false);
    table_->horizontalHeader()->setSectionResizeMode(TestListModel::Term, QHeaderView::Stretch);
    table_->setColumnWidth(TestListModel::Result, fontMetrics().horizontalAdvance(tr("✔ passes")) + 18);
    table_->setColumnWidth(TestListModel::Expected, fontMetrics().horizontalAdvance(tr("accepted")) + 38);
    table_->setContextMenuPolicy(Qt::ActionsContextMenu);
    addCommand(
        table_, "openTest", tr("Open the tree and its run"), {Qt::Key_Return}, [this] { openCurrent(); },
        Qt::WidgetShortcut);
    addCommand(table_, "removeTest", tr("Delete"), {}, [this] { removeSelected(); });
    connect(table_, &QAbstractItemView::doubleClicked, this, [this](const QModelIndex& index) {
        if (index.column() == TestListModel::Result)
            openCurrent();
    });
    connect(&studio.checks, &Checks::changed, this, &TestsPanel::titleChanged);

    term_->setObjectName("newTest");
    term_->setAccessibleName(tr("Term of a new test"));
    term_->setPlaceholderText(tr("A term, or the open tree"));
    connect(&studio.workspace, &Workspace::subjectChanged, this, [this] {
        term_->setPlaceholderText(readsWords(studio_.workspace.subject().object.get())
                                      ? tr("A word, ε, or the open word")
                                      : tr("A term, or the open tree"));
    });
    connect(term_, &QLineEdit::returnPressed, this, [this] { add(true); });
    auto* row = new QHBoxLayout;
    row->addWidget(term_, 1);
    for (const bool isAccepted : {true, false}) {
        QAction* action =
            addCommand(this, isAccepted ? "addAcceptedTest" : "addRejectedTest",
                       isAccepted ? tr("Add a test: should be accepted") : tr("Add a test: should be rejected"), {},
                       [this, isAccepted] { add(isAccepted); });
        action->setIconText(isAccepted ? tr("+ accepted") : tr("+ rejected"));
        auto* button = new QToolButton;
        button->setObjectName(action->objectName() + "Button");
        button->setDefaultAction(action);
        row->addWidget(button);
    }
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 2, 4, 2);
    layout->setSpacing(2);
    layout->addWidget(table_, 1);
    layout->addLayout(row);
    table_->setMinimumHeight(40);
}

QString TestsPanel::title() const
{
    int passed = 0;
    int failed = 0;
    for (int row = 0; row < model_.rowCount(); ++row) {
        passed += model_.passes(row) == Verdict::Yes ? 1 : 0;
        failed += model_.passes(row) == Verdict::No ? 1 : 0;
    }
    return model_.rowCount() == 0 ? tr("Tests")
                                  : tr("Tests %1/%2").arg(passed).arg(model_.rowCount()) + (failed > 0 ? " ✘" : "");
}

void TestsPanel::add(bool isAccepted)
{
    const bool isAdded = studio_.workspace.editBlock(tr("Add test"), [&](BlockEditor& editor) {
        const auto open = studio_.workspace.treeEntry().as<TreeObject>();
        const bool isTyped = !term_->text().trimmed().isEmpty();
        if (!isTyped && !open)
            throw EditError(i18n(readsWords(&editor.block()) ? "Type a word to test with."
                                                             : "Type a term, or draw a tree, to test with."));
        editor.addTest(
            {asTest(editor.block(), isTyped ? readSample(&editor.block(), term_->text().toStdString()) : open->tree),
             isAccepted});
    });
    if (isAdded) {
        term_->clear();
        table_->scrollToBottom();
    }
}

void TestsPanel::openCurrent()
{
    if (table_->currentIndex().isValid() &&
        studio_.workspace.addTree(Tree(model_.test(table_->currentIndex().row()).tree), "Test"))
        studio_.director.start({"run"});
}

void TestsPanel::removeSelected()
{
    std::set<int, std::greater<>> rows;
    for (const QModelIndex& index : table_->selectionModel()->selectedRows())
        rows.insert(index.row());
    studio_.workspace.editBlock(tr("Delete test"), [&](BlockEditor& editor) {
        for (const int row : rows)
            editor.removeTest(static_cast<std::size_t>(row));
    });
}

void TestsPanel::selectEverything()
{
    table_->selectAll();
}

} // namespace espalier
