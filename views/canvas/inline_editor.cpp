#include "views/canvas/inline_editor.h"

#include "views/canvas/prompt_form.h"

#include <QAbstractItemView>
#include <QApplication>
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
    if (prompt_.read)
        addForm();
    if (prompt_.completions.isEmpty())
        return;
    setCompleter(new QCompleter(prompt_.completions, this));
    connect(completer(), qOverload<const QString&>(&QCompleter::activated), this, [this](const QString& chosen) {
        setText(chosen);
        commit();
    });
}

InlineEditor::~InlineEditor()
{
    delete form_;
}

// The form belongs to the window, since a canvas may be too small for it.
void InlineEditor::addForm()
{
    form_ = new PromptForm(window());
    const auto check = [this] {
        form_->present(prompt_.read(text()));
        form_->placeBelow(*this);
    };
    connect(this, &QLineEdit::textChanged, form_, check);
    connect(form_, &PromptForm::edited, this, [this] { setText(prompt_.compose(form_->values())); });
    connect(form_, &PromptForm::confirmed, this, &InlineEditor::commit);
    connect(form_, &PromptForm::cancelled, this, &InlineEditor::dismiss);
    connect(qApp, &QApplication::focusChanged, this, [this](const QWidget* before, const QWidget* now) {
        if (form_ && form_->holds(before) && now && now != this && !form_->holds(now) && !isCommitting_ && !isClosed_)
            leave();
    });
    check();
}

void InlineEditor::moveEvent(QMoveEvent* /*event*/)
{
    if (form_ && !isClosed_)
        form_->placeBelow(*this);
}

void InlineEditor::showEvent(QShowEvent* event)
{
    QLineEdit::showEvent(event);
    if (form_)
        form_->placeBelow(*this);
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
    if (hasFocus() || (form_ && form_->holds(QApplication::focusWidget())))
        parentWidget()->setFocus();
    if (form_) {
        form_->hide();
        form_->setObjectName({});
    }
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

bool InlineEditor::focusNextPrevChild(bool isNext)
{
    return (form_ && isNext && form_->focusFirst()) || QLineEdit::focusNextPrevChild(isNext);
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
    if (event->reason() != Qt::PopupFocusReason && event->reason() != Qt::ActiveWindowFocusReason && !isCommitting_ &&
        !(form_ && form_->holds(QApplication::focusWidget())))
        leave();
}

} // namespace espalier
