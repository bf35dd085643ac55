#include "app/workbench/operation_actions.h"

#include "model/qt_text.h"
#include "operations/kinds.h"
#include "views/editors/commands.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QMenu>
#include <QTableWidget>

namespace espalier {
namespace {

using Input = Operation::Input;

void describe(QAction* action, const Operation& operation)
{
    const bool asks = operation.input == Input::TwoSubjects || operation.input == Input::SubjectAndTwoStates ||
                      operation.input == Input::SubjectAndRenaming || operation.input == Input::SubjectAndTexts;
    action->setText(translated(operation.title) + (asks ? "…" : ""));
    action->setStatusTip(translated(operation.description));
    action->setShortcut(QKeySequence(toQt(operation.shortcut)));
}

bool lists(const Kind& kind, std::string_view id)
{
    return std::ranges::count(kind.operations, id, &Operation::id) > 0;
}

/// Whether an operation that the subject cannot do still belongs in the menus, greyed out: it is the kind's own,
/// or one that users know from finite automata.
bool isExpected(const Object* subject, const Operation& operation)
{
    const Kind* kind = subject ? kindOf(*subject) : nullptr;
    const bool isFamiliar = lists(allKinds().front(), operation.id);
    if (!operation.standsInFor.empty())
        return false;
    if (!kind)
        return isFamiliar;
    return lists(*kind, operation.id) ||
           (isFamiliar && (kind->toFinite || (kind->whyNot && !kind->whyNot(*subject, operation.id).empty())));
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

    QLineEdit* addField(const QString& label, const QString& text, const QString& example)
    {
        auto* field = new QLineEdit(text);
        field->setPlaceholderText(example);
        field->setMinimumWidth(420);
        rows_->addRow(label, field);
        return field;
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

void OperationActions::keepOwnFirst(QMenu& menu)
{
    connect(&menu, &QMenu::aboutToShow, this, [this, &menu, all = menu.actions(), line = menu.addSeparator()] {
        const auto& subject = studio_.workspace.subject().object;
        QList<QAction*> ordered = all;
        const auto foreign = std::stable_partition(ordered.begin(), ordered.end(), [&](const QAction* action) {
            return !subject || findOperation(*subject, action->objectName().toStdString()) ||
                   whyUnavailable(action).isEmpty();
        });
        ordered.insert(foreign, line);
        menu.addActions(ordered);
    });
}

QStringList OperationActions::otherOperands(std::string_view id) const
{
    constexpr qsizetype mostOffered = 200;
    const DocumentEntry& subject = studio_.workspace.subject();
    QStringList names;
    for (const DocumentEntry& entry : studio_.workspace.document().lastGood().entries) {
        if (names.size() < mostOffered && subject.object && entry.name != subject.name && entry.as<Block>() &&
            findOperation(*subject.object, *entry.object, id))
            names << toQt(entry.name);
    }
    return names;
}

QString OperationActions::whyNoOperandFits(const Operation& operation) const
{
    const DocumentEntry& subject = studio_.workspace.subject();
    for (const DocumentEntry& entry : studio_.workspace.document().lastGood().entries) {
        if (entry.name == subject.name || !entry.as<Block>())
            continue;
        const Operation* search = findSearch(*subject.object, entry.object.get(), operation.id);
        return tr("With %1: %2.")
                   .arg(toQt(entry.name), toQt(whyUnavailable(*subject.object, *entry.object, operation.id))) +
               (search ? ' ' + tr("Try “%1”.").arg(translated(search->title)) : QString());
    }
    return tr("This needs a second automaton or grammar in the document.");
}

void OperationActions::update()
{
    const auto graph = studio_.workspace.graph();
    const Object* subject = studio_.workspace.subject().object.get();
    for (const auto& [operation, action] : actions_) {
        const Operation* own = subject ? findOperation(*subject, operation->id) : nullptr;
        const Input input = (own ? own : operation)->input;
        // A second operand may bring an operation that the subject's kind lacks.
        const bool hasOther = input == Input::TwoSubjects && !otherOperands(operation->id).isEmpty();
        const bool isListed = own || hasOther || isExpected(subject, *operation);
        if (action->isVisible() != isListed)
            action->setVisible(isListed);
        if (!isListed) {
            if (whyUnavailable(action).isEmpty())
                setUnavailable(action, tr("This is for another kind of object."));
            continue;
        }
        QString reason = hasOther ? QString() : studio_.director.whyNot(operation->id);
        if (reason.isEmpty() && input == Input::TwoSubjects && !hasOther)
            reason = whyNoOperandFits(*own);
        if (reason.isEmpty() && input == Input::SubjectAndTwoStates && (!graph || graph->automaton.states().size() < 2))
            reason = tr("This needs an automaton with two states.");
        const Operation& described = own ? *own : *operation;
        const bool isRetitled = std::exchange(described_[action], &described) != &described;
        if (isRetitled)
            describe(action, described);
        if (isRetitled || reason != whyUnavailable(action))
            setUnavailable(action, reason);
    }
}

void OperationActions::start(std::string_view id)
{
    Director::Order order{std::string(id)};
    const Operation* own = findOperation(*studio_.workspace.subject().object, id);
    const Input input = own ? own->input : Input::TwoSubjects;
    if ((input == Input::TwoSubjects && !askForOther(order)) ||
        (input == Input::SubjectAndTwoStates && !askForStates(order)) ||
        (input == Input::SubjectAndRenaming && !askForRenaming(order)) ||
        (input == Input::SubjectAndTexts && !askForTexts(*own, order)))
        return;
    studio_.director.start(std::move(order));
}

bool OperationActions::askForOther(Director::Order& order)
{
    const QStringList names = otherOperands(order.operation);
    order.other = names.at(0).toStdString();
    if (names.size() == 1)
        return true;
    const Object& first = *studio_.workspace.document().lastGood().find(order.other)->object;
    Form form(translated(findOperation(*studio_.workspace.subject().object, first, order.operation)->title), window_);
    const QComboBox* other =
        form.addChoice(tr("%1 and").arg(toQt(studio_.workspace.subject().name).toHtmlEscaped()), names, 0);
    const bool isConfirmed = form.isConfirmed();
    order.other = other->currentText().toStdString();
    return isConfirmed;
}

bool OperationActions::askForTexts(const Operation& operation, Director::Order& order)
{
    Form form(translated(operation.title), window_);
    QStringList& typed = lastTexts_[operation.id];
    typed.resize(std::ssize(operation.parameters));
    std::vector<const QLineEdit*> fields;
    for (const Operation::Parameter& parameter : operation.parameters)
        fields.push_back(
            form.addField(capitalised(i18n(parameter.title)), typed[std::ssize(fields)], toQt(parameter.example)));
    if (!form.isConfirmed())
        return false;
    typed.clear();
    for (const QLineEdit* field : fields) {
        typed << field->text();
        order.names.push_back(field->text().normalized(QString::NormalizationForm_C).toStdString());
    }
    return true;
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
