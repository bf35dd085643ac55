#include "views/canvas/inline_editor.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QKeyEvent>

namespace espalier {

InlineEditor::InlineEditor(Prompt prompt, QWidget* canvas) : QLineEdit(prompt.text, canvas), prompt_(std::move(prompt))
{
    setObjectName("inlineEditor");
    setAccessibleName(prompt_.title);
    setPlaceholderText(prompt_.hint);

    selectAll();
    const auto fitText = [this] {
        const int wanted = fontMetrics().horizontalAdvance(text().isEmpty() ? placeholderText() : text()) + 30;
        const int width = std::clamp(wanted, 52, std::max(64, parentWidget()->width()));
        setGeometry(
            std::clamp(geometry().center().x() - width / 2 + 1, 0, std::max(0, parentWidget()->width() - width)), y(),
            width, sizeHint().height());
    };
    connect(this, &QLineEdit::textChanged, this, fitText);
    fitText();
    if (prompt_.completions.isEmpty())
        return;
    setCompleter(new QCompleter(prompt_.completions, this));
    connect(completer(), qOverload<const QString&>(&QCompleter::activated), this, [this](const QString& chosen) {
        setText(chosen);
        commit();
    });
}

void InlineEditor::leave()
{
    if (!text().trimmed().isEmpty())
        commit();
    dismiss();
}

void InlineEditor::dismiss()
{
    if (std::exchange(isClosed_, true))
        return;
    if (completer())
        completer()->popup()->hide();
    if (hasFocus())
        parentWidget()->setFocus();
    hide();
    setObjectName({});
    deleteLater();
    emit closed();
}

void InlineEditor::commit()
{
    if (isClosed_ || std::exchange(isCommitting_, true))
        return;
    const bool isTaken = prompt_.commit(text());
    isCommitting_ = false;
    if (isTaken)
        dismiss();
}

void InlineEditor::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape)
        dismiss();
    else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        commit();
    else
        QLineEdit::keyPressEvent(event);
    // Nothing typed here is meant for the canvas below.
    event->accept();
}

void InlineEditor::focusOutEvent(QFocusEvent* event)
{
    QLineEdit::focusOutEvent(event);
    if (event->reason() != Qt::PopupFocusReason && event->reason() != Qt::ActiveWindowFocusReason && !isCommitting_)
        leave();
}

} // namespace espalier
