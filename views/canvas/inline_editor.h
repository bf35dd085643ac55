#pragma once

#include "formats/graph/graph_block.h"
#include "views/picture/picture.h"

#include <QLineEdit>
#include <QPointer>

namespace espalier {

class PromptForm;

/// What a prompt makes of the text so far.
struct Reading {
    /// Why the text would be refused; empty if it would be taken.
    QString fault;
    /// What it would make.
    QString result;
    /// If there are any, they replace the parts of the form.
    std::vector<LabelPart> parts;
};

/// A question asked in place on a canvas.
struct Prompt {
    QPointF at;
    /// For screen readers.
    QString title;
    QString text;
    QString hint;
    QStringList completions;
    /// Returns whether the answer was taken. If not, Enter leaves the field open.
    std::function<bool(const QString&)> commit;
    /// Drawn while the question is open.
    Picture ghost;
    /// If set, the text is checked as it is typed, in a panel below the field.
    std::function<Reading(const QString&)> read = {};
    /// The text for the values of the form's parts.
    std::function<QString(const std::vector<std::string>&)> compose = {};
};

/// The field for a prompt. Enter, a completion or a click elsewhere commits; Escape, or leaving the field
/// empty, does not. It deletes itself when it closes.
class InlineEditor : public QLineEdit {
    Q_OBJECT

public:
    InlineEditor(Prompt prompt, QWidget* canvas);
    ~InlineEditor() override;

    const Prompt& prompt() const { return prompt_; }
    /// Commits what there is, as leaving the field does.
    void leave();
    void dismiss();
    bool isCommitting() const { return isCommitting_; }

signals:
    void closed();

protected:
    bool focusNextPrevChild(bool isNext) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void moveEvent(QMoveEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    void commit();
    void addForm();

    Prompt prompt_;
    QPointer<PromptForm> form_;
    bool isCommitting_ = false;
    bool isClosed_ = false;
};

} // namespace espalier
