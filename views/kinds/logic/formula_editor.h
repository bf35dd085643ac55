#pragma once

#include "model/studio.h"
#include "views/editors/code_editor.h"
#include "views/editors/problem_line.h"

#include <QCoreApplication>

namespace espalier {

/// Edits the stretch of the document that holds the subject's alphabet, definitions and formula. All typing goes
/// into the document at once, errors too, so there is one text and one undo history.
class FormulaEditor : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(espalier::FormulaEditor)

public:
    explicit FormulaEditor(Studio& studio);

    void insert(const QString& text);

protected:
    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    /// What the document has before and after the stretch.
    struct Frame {
        std::string subject;
        std::string before;
        std::string after;
    };

    std::optional<Frame> currentFrame() const;
    void followDocument();
    void takeTyping();
    void decorate();
    QTextCursor cursorOver(Span inDocument) const;

    Studio& studio_;
    CodeEditor* editor_;
    ProblemLine* problem_;
    std::optional<Frame> frame_;
    std::string shown_;
    bool isFollowing_ = false;
};

} // namespace espalier
