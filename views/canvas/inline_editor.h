#pragma once

#include "views/picture/picture.h"

#include <QLineEdit>

namespace espalier {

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
};

/// The field for a prompt. Enter, a completion or a click elsewhere commits; Escape, or leaving the field
/// empty, does not. It deletes itself when it closes.
class InlineEditor : public QLineEdit {
    Q_OBJECT

public:
    InlineEditor(Prompt prompt, QWidget* canvas);

    const Prompt& prompt() const { return prompt_; }
    /// Commits what there is, as leaving the field does.
    void leave();
    void dismiss();
    bool isCommitting() const { return isCommitting_; }

signals:
    void closed();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void commit();

    Prompt prompt_;
    bool isCommitting_ = false;
    bool isClosed_ = false;
};

} // namespace espalier
