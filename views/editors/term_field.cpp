#include "views/editors/term_field.h"

#include "formats/text/term.h"
#include "model/qt_text.h"

#include <QKeyEvent>
#include <QScopedValueRollback>

namespace espalier {

TermField::TermField(Workspace& workspace, QWidget* parent) : QLineEdit(parent), workspace_(workspace)
{
    setObjectName("termField");
    setAccessibleName(tr("Term of the tree"));
    setMaxLength(1'000'000);
    connect(this, &QLineEdit::textEdited, this, &TermField::takeTyping);
    connect(&workspace, &Workspace::treeChanged, this, &TermField::followTree);
    followTree();
}

bool TermField::event(QEvent* event)
{
    // Typing here is in the document's history, so undo belongs to the window.
    if (const auto* key = event->type() == QEvent::ShortcutOverride ? static_cast<QKeyEvent*>(event) : nullptr;
        key && (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo))) {
        event->ignore();
        return false;
    }
    return QLineEdit::event(event);
}

void TermField::followTree()
{
    constexpr std::size_t mostNodesShown = 2000;
    if (isTyping_)
        return;
    const auto& tree = workspace_.tree();
    const bool isTooLarge = workspace_.treeEntry().object && (!tree || tree->nodeCount() > mostNodesShown);
    setText(tree && !isTooLarge && !tree->isHole(tree->root()) ? toQt(writeTerm(*tree)) : QString());
    setCursorPosition(0);
    setPlaceholderText(isTooLarge ? tr("Too long to show. Typing replaces it.")
                                  : tr("Type a term, such as f(a, g(b))"));
    emit troubled({});
}

void TermField::takeTyping()
{
    const QScopedValueRollback typing(isTyping_, true);
    const std::string term = text().toStdString();
    try {
        workspace_.setTree(tr("Type term"), text().trimmed().isEmpty() ? holeTree() : parseTerm(term),
                           Document::Merge::WhileTyping);
        emit troubled({});
    } catch (const SyntaxError& error) {
        emit troubled(tr("Column %1: %2").arg(error.in(term).column).arg(toQt(error.what())));
    }
}

} // namespace espalier
