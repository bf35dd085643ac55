#include "app/workbench/operation_actions.h"

#include "model/qt_text.h"
#include "operations/kinds.h"
#include "views/editors/commands.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QTableWidget>

namespace espalier {
namespace {

using Input = Operation::Input;

void describe(QAction* action, const Operation& operation)
{
    const bool asks = operation.input == Input::TwoSubjects || operation.input == Input::SubjectAndTwoStates ||
                      operation.input == Input::SubjectAndRenaming;
    action->setText(toQt(operation.title) + (asks ? "…" : ""));
    action->setStatusTip(toQt(operation.description));
}

/// A small form with OK and Cancel.
class Form : public QDialog {
public:
    Form(const QString& title, QWidget* parent) : QDialog(parent), rows_(new QFormLayout(this))
    {
        setWindowTitle(title);
        setMinimumWidth(320);
    }

    QComboBox* addChoice(const QString& label, const QStringList& options, int current)
    {
        auto* box = new QComboBox;
        box->addItems(options);
        box->setCurrentIndex(std::min(current, box->count() - 1));
        rows_->addRow(label, box);
        return box;
    }

    void add(QWidget* widget) { rows_->addRow(widget); }

    bool isConfirmed()
    {
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        add(buttons);
        return exec() == QDialog::Accepted;
    }

private:
    QFormLayout* rows_;
};

} // namespace

OperationActions::OperationActions(Studio& studio, QWidget* window) : studio_(studio), window_(window)
{
    for (const Operation* operation : allOperations()) {

        QAction* action =
            addCommand(window, std::string(operation->id).c_str(), {}, {QKeySequence(toQt(operation->shortcut))},
                       [this, id = operation->id] { start(id); });
        describe(action, *operation);
        actions_.emplace_back(operation, action);
    }
    connect(&studio.workspace, &Workspace::subjectChanged, this, &OperationActions::update);
    connect(&studio.workspace, &Workspace::treeChanged, this, &OperationActions::update);
    connect(&studio.workspace.document(), &Document::changed, this, &OperationActions::update);
    update();
}

QList<QAction*> OperationActions::actions(Operation::Category category) const
{
    QList<QAction*> found;
    for (const auto& [operation, action] : actions_) {
        if (operation->category == category)
            found << action;
    }
    // Those with keys are the most used.
    std::stable_partition(found.begin(), found.end(),
                          [](const QAction* action) { return !action->shortcut().isEmpty(); });
    return found;
}

QStringList OperationActions::otherOperands() const
{
    QStringList names;
    for (const DocumentEntry& entry : studio_.workspace.document().lastGood().entries) {
        if (const Kind* kind = kindOf(*entry.object);
            kind && kind->toFinite && entry.name != studio_.workspace.subject().name)
            names << toQt(entry.name);
    }
    return names;
}

void OperationActions::update()
{
    const bool hasOther = !otherOperands().isEmpty();
    const auto graph = studio_.workspace.graph();
    for (const auto& [operation, action] : actions_) {
        QString reason = studio_.director.whyNot(operation->id);
        if (reason.isEmpty() && operation->input == Input::TwoSubjects && !hasOther)
            reason = tr("This needs a second automaton or grammar in the document.");
        if (reason.isEmpty() && operation->input == Input::SubjectAndTwoStates &&
            (!graph || graph->automaton.states().size() < 2))
            reason = tr("This needs an automaton with two states.");
        const auto& subject = studio_.workspace.subject().object;
        const Operation* own = subject ? findOperation(*subject, operation->id) : nullptr;
        const bool isRetitled = own && action->statusTip() != toQt(own->description);
        if (isRetitled)
            describe(action, *own);
        if (isRetitled || reason != whyUnavailable(action))
            setUnavailable(action, reason);
    }
}

void OperationActions::start(std::string_view id)
{
    Director::Order order{std::string(id)};
    const Input input = findOperation(*studio_.workspace.subject().object, id)->input;
    if ((input == Input::TwoSubjects && !askForOther(order)) ||
        (input == Input::SubjectAndTwoStates && !askForStates(order)) ||
        (input == Input::SubjectAndRenaming && !askForRenaming(order)))
        return;
    studio_.director.start(std::move(order));
}

bool OperationActions::askForOther(Director::Order& order)
{
    const QStringList names = otherOperands();
    order.other = names.at(0).toStdString();
    if (names.size() == 1)
        return true;
    Form form(toQt(findOperation(*studio_.workspace.subject().object, order.operation)->title), window_);
    const QComboBox* other =
        form.addChoice(tr("%1 and").arg(toQt(studio_.workspace.subject().name).toHtmlEscaped()), names, 0);
    const bool isConfirmed = form.isConfirmed();
    order.other = other->currentText().toStdString();
    return isConfirmed;
}

bool OperationActions::askForStates(Director::Order& order)
{
    const NameTable<StateId>& states = studio_.workspace.graph()->automaton.states();
    if (const std::vector<StateId>& selected = studio_.workspace.selection().states; selected.size() == 2) {
        order.names = {states[selected[0]], states[selected[1]]};
        return true;
    }
    QStringList names;
    for (const StateId state : states.ids())
        names << toQt(states[state]);
    Form form(tr("Two states"), window_);
    const QComboBox* first = form.addChoice(tr("Tell"), names, 0);
    const QComboBox* second = form.addChoice(tr("from"), names, 1);
    const bool isConfirmed = form.isConfirmed();
    order.names = {first->currentText().toStdString(), second->currentText().toStdString()};
    return isConfirmed;
}

bool OperationActions::askForRenaming(Director::Order& order)
{
    const Object& subject = *studio_.workspace.subject().object;
    const Alphabet& alphabet = kindOf(subject)->alphabet(subject);
    QStringList names;
    for (const SymbolId symbol : alphabet.ids())
        names << toQt(alphabet[symbol].name);
    names.removeDuplicates();
    Form form(tr("Rename symbols"), window_);
    auto* table = new QTableWidget(static_cast<int>(names.size()), 1);
    table->setAccessibleName(tr("New names of the symbols"));
    table->setVerticalHeaderLabels(names);
    table->setHorizontalHeaderLabels({tr("becomes")});
    table->horizontalHeader()->setStretchLastSection(true);
    for (int row = 0; row < names.size(); ++row)
        table->setItem(row, 0, new QTableWidgetItem(names[row]));
    form.add(table);
    if (!form.isConfirmed())
        return false;
    for (int row = 0; row < names.size(); ++row) {
        if (const QString typed = table->item(row, 0)->text(); typed != names[row] && !typed.trimmed().isEmpty())
            order.names.insert(order.names.end(), {names[row].toStdString(), typedName(typed)});
    }
    return true;
}

} // namespace espalier
