#include "views/editors/term_field.h"

#include "formats/text/term.h"
#include "model/qt_text.h"
#include "operations/kinds.h"

#include <QKeyEvent>
#include <QScopedValueRollback>

namespace espalier {

TermField::TermField(Studio& studio, QWidget* parent) : QLineEdit(parent), studio_(studio)
{
    setObjectName("termField");
    setMaxLength(1'000'000);
    connect(this, &QLineEdit::textEdited, this, &TermField::takeTyping);
    // Enter in the empty field gives the empty word.
    connect(this, &QLineEdit::returnPressed, this, [this] {
        if (notation_ && text().isEmpty() && !studio_.workspace.treeEntry().object)
            takeTyping();
    });
    connect(&studio.workspace, &Workspace::treeChanged, this, &TermField::followTree);
    connect(&studio.workspace, &Workspace::subjectChanged, this, [this] {
        const Object* subject = studio_.workspace.subject().object.get();
        const Kind* kind = subject ? kindOf(*subject) : nullptr;
        if (const SampleNotation* notation = kind ? kind->samples : nullptr;
            std::exchange(notation_, notation) != notation)
            followTree();
    });
    connect(&studio.playback, &Playback::momentChanged, this, [this] {
        const Moment* moment = studio_.playback.moment();
        const auto shown = moment && moment->tree != studio_.workspace.tree() && moment->performance->hasStepTrees()
                               ? moment->tree
                               : nullptr;
        if (std::exchange(stepTree_, shown) != shown)
            followTree();
    });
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
    // The trees of steps, such as derivation trees, need not have the subject's notation.
    const auto& tree = stepTree_ && !notation_ ? stepTree_ : studio_.workspace.tree();
    const bool isTooLarge = tree ? tree->nodeCount() > mostNodesShown : studio_.workspace.treeEntry().object != nullptr;
    const bool isBlank = !tree || isTooLarge || tree->isHole(tree->root()) || (notation_ && tree->nodeCount() == 1);
    setText(isBlank ? QString() : toQt(notation_ ? notation_->write(*tree) : writeTerm(*tree)));
    setCursorPosition(0);
    setAccessibleName(notation_ ? capitalised(i18n(notation_->noun)) : tr("Term of the tree"));
    setPlaceholderText(isTooLarge  ? tr("Too long to show. Typing replaces it.")
                       : notation_ ? tr("Type a %1, such as abba").arg(translated(notation_->noun))
                                   : tr("Type a term, such as f(a, g(b))"));
    emit troubled({});
}

void TermField::takeTyping()
{
    const QScopedValueRollback typing(isTyping_, true);
    const std::string term = text().toStdString();
    try {
        studio_.workspace.setTree(tr("Type term"),
                                  !notation_ && text().trimmed().isEmpty()
                                      ? holeTree()
                                      : readSample(studio_.workspace.subject().object.get(), term),
                                  Document::Merge::WhileTyping);
        emit troubled({});
    } catch (const SyntaxError& error) {
        emit troubled(tr("Column %1: %2").arg(error.in(term).column).arg(toQt(error.what())));
    }
}

} // namespace espalier
