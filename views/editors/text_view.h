#pragma once

#include "model/studio.h"
#include "views/editors/code_editor.h"
#include "views/editors/problem_line.h"

#include <QTimer>

namespace espalier {

/// The document's text, with its errors in place. The cursor selects the rule or state it is on, and the
/// selection and the step's rules are marked. A long text is loaded bit by bit, and only when shown.
class TextView : public QWidget {
    Q_OBJECT

public:
    explicit TextView(Studio& studio, QWidget* parent = nullptr);

    /// Both from 1.
    void goTo(std::size_t line, std::size_t column);
    bool isLoading() const { return loader_.isActive(); }

protected:
    void showEvent(QShowEvent* event) override;

private:
    void followDocument();
    void loadMore();
    void takeTyping();
    void selectUnderCursor();
    void decorate();
    void revealSelection();
    bool isInStep() const;
    /// In the document's text, in order.
    std::vector<Span> spansOf(const std::set<RuleId>& rules, const std::vector<StateId>& states) const;
    QList<QTextEdit::ExtraSelection> marked(const std::vector<Span>& spans, const QColor& colour) const;

    Studio& studio_;
    CodeEditor* editor_;
    ProblemLine* problem_;
    /// The part of the document's text that the editor holds.
    std::string shown_;
    QTimer loader_;
    bool isFollowing_ = false;
};

} // namespace espalier
