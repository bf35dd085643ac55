#include "views/kinds/memory/category_panel.h"

#include "engine/memory/memory_phrases.h"
#include "formats/document/kind_fields.h"
#include "formats/memory/memory_completion.h"
#include "formats/memory/memory_rule_text.h"
#include "model/qt_text.h"
#include "model/workspace.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTableWidget>

namespace espalier {
namespace {

constexpr std::size_t mostRows = 100;

QLabel* makeLabel(const char* name)
{
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

QString abilitiesOf(MemoryClass automatonClass)
{
    if (automatonClass <= MemoryClass::ShapeTests)
        return QObject::tr("It can be determinised, complemented, intersected and compared.");
    if (automatonClass == MemoryClass::EqualityTests)
        return QObject::tr("Emptiness is decidable, but inclusion and universality are not.");
    return QObject::tr("Emptiness is undecidable, so it is answered by a search.");
}

QString meaningOf(const MemoryCategory& category, std::size_t arity)
{
    if (category.kind == MemoryMove::Kind::Push)
        return arity == 0 ? QObject::tr("Starts a memory") : QObject::tr("Puts a symbol above the children's memories");
    if (category.kind == MemoryMove::Kind::Pop)
        return QObject::tr("Pops the memory of child %1 and keeps its part %2, counting from 1")
            .arg(category.child + 1)
            .arg(category.part + 1);
    return (category.test ? QObject::tr("Compares two memories, and keeps that of child %1, counting from 1")
                          : QObject::tr("Keeps the memory of child %1, counting from 1"))
        .arg(category.child + 1);
}

} // namespace

CategoryPanel::CategoryPanel(Workspace& workspace)
    : workspace_(workspace), class_(makeLabel("memoryClass")), details_(makeLabel("memoryDetails")),
      faultButton_(new QPushButton(tr("Select the rule"))), table_(new QTableWidget(0, 2)), newSymbol_(new QLineEdit)
{
    setWindowTitle(tr("Symbols"));
    QFont bold = class_->font();
    bold.setBold(true);
    class_->setFont(bold);
    faultButton_->setObjectName("memoryFault");
    table_->setObjectName("categories");
    table_->setAccessibleName(tr("Categories of the symbols"));
    table_->setHorizontalHeaderLabels({tr("Symbol"), tr("Category")});
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table_->verticalHeader()->hide();
    table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table_->setSelectionMode(QAbstractItemView::NoSelection);
    table_->setTabKeyNavigation(false);
    newSymbol_->setObjectName("newSymbol");
    newSymbol_->setAccessibleName(tr("New symbol"));
    newSymbol_->setPlaceholderText(tr("New symbol, such as f/2 or f/2 push"));

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 6, 6, 6);
    layout->addWidget(class_);
    layout->addWidget(details_);
    layout->addWidget(faultButton_, 0, Qt::AlignLeft);
    layout->addWidget(table_, 1);
    layout->addWidget(newSymbol_);

    connect(&workspace, &Workspace::subjectChanged, this, [this](bool meaningChanged) {
        if (meaningChanged)
            follow();
    });
    connect(faultButton_, &QPushButton::clicked, this, &CategoryPanel::selectFaults);
    connect(newSymbol_, &QLineEdit::returnPressed, this, &CategoryPanel::addTypedSymbol);
    follow();
}

void CategoryPanel::follow()
{
    const int focusedRow = table_->isAncestorOf(focusWidget()) && focusWidget()->hasFocus() ? table_->currentRow() : -1;
    block_ = workspace_.subject().as<MemoryBlock>();
    table_->setRowCount(0);
    if (!block_)
        return;
    for (const SymbolId id : block_->alphabet().ids())
        addRow(block_->alphabet()[id]);
    for (const auto& [symbol, category] : block_->machine().declaredCategories) {
        if (!block_->alphabet().find(symbol.name, symbol.arity))
            addRow(symbol);
    }
    showClass();
    if (QWidget* chooser = table_->cellWidget(focusedRow, 1))
        chooser->setFocus();
}

void CategoryPanel::showClass()
{
    const Visibility& visibility = block_->visibility();
    class_->setText(capitalised(memoryClassTitle(visibility.automatonClass)));
    QString details = visibility.isVisibly()
                          ? abilitiesOf(visibility.automatonClass)
                          : toQt(visibilityFaultPhrase(block_->machine(), visibility.faults[0]).plainText()) + ".";
    if (static_cast<std::size_t>(table_->rowCount()) == mostRows)
        details += " " + tr("Only the first %1 symbols are listed.").arg(mostRows);
    details_->setText(details);
    faultButton_->setVisible(!visibility.isVisibly());
}

void CategoryPanel::addRow(const Symbol& symbol)
{
    const int row = table_->rowCount();
    if (row == mostRows)
        return;
    const bool isAtFault = std::ranges::any_of(block_->visibility().faults, [&](const VisibilityFault& fault) {
        return block_->machine().entryOf(fault.rule).label.symbol == symbol;
    });
    table_->insertRow(row);
    table_->setItem(row, 0, new QTableWidgetItem(toQt(writeSymbol(symbol)) + (isAtFault ? "  ✘" : "")));
    table_->setCellWidget(row, 1, makeChooser(symbol));
}

QComboBox* CategoryPanel::makeChooser(const Symbol& symbol)
{
    std::vector<std::optional<MemoryCategory>> offers;
    for (const MemoryCategory& category : offeredCategories(*block_, symbol))
        offers.emplace_back(category);
    const std::optional<MemoryCategory> current = block_->intendedCategory(symbol);
    if (std::ranges::count(offers, current) == 0 && (current || symbol.arity > 0))
        offers.insert(offers.begin(), current);

    auto* chooser = new QComboBox;
    chooser->setAccessibleName(tr("Category of %1").arg(toQt(writeSymbol(symbol))));
    chooser->setFocusPolicy(Qt::StrongFocus);
    chooser->setMaxVisibleItems(static_cast<int>(offers.size()));
    for (const std::optional<MemoryCategory>& offer : offers) {
        chooser->addItem(offer ? toQt(categoryTitle(*offer, symbol.arity)) : tr("none yet"));
        if (offer)
            chooser->setItemData(chooser->count() - 1, meaningOf(*offer, symbol.arity), Qt::ToolTipRole);
        if (offer == current)
            chooser->setCurrentIndex(chooser->count() - 1);
    }
    chooser->setToolTip(chooser->currentData(Qt::ToolTipRole).toString());
    // Queued, because the edit replaces the chooser.
    connect(
        chooser, &QComboBox::activated, this,
        [this, symbol, offers](int index) {
            const auto change = [&](GraphEditor& editor) {
                setMemoryCategory(editor, symbol, offers[static_cast<std::size_t>(index)]);
            };
            if (block_ && !workspace_.editGraph(tr("Set category"), change))
                follow();
        },
        Qt::QueuedConnection);
    return chooser;
}

void CategoryPanel::addTypedSymbol()
{
    const std::string text = newSymbol_->text().trimmed().toStdString();
    const auto change = [&](GraphEditor& editor) {
        Lexer lexer(text);
        const Symbol symbol = readSymbol(lexer);
        MemoryCategory category = block_->intendedCategory(symbol).value_or(defaultCategory(symbol));
        if (!lexer.isAt(TokenKind::End)) {
            lexer.restartAt(0);
            category = readDeclaredCategory(lexer).second;
        }
        if (!lexer.isAt(TokenKind::End))
            lexer.fail(translatable("nothing after the category"));
        setMemoryCategory(editor, symbol, category);
    };
    if (block_ && !text.empty() && workspace_.editGraph(tr("Set category"), change))
        newSymbol_->clear();
}

void CategoryPanel::selectFaults()
{
    if (block_ && !block_->visibility().isVisibly())
        workspace_.select({.rules = {block_->visibility().faults[0].rule}});
}

} // namespace espalier
