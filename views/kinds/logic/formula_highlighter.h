#pragma once

#include <QSyntaxHighlighter>

class QPlainTextEdit;

namespace espalier {

/// Colours the statements of a formula: fields, quantifiers, connectives, relations, sets and comments.
class FormulaHighlighter : public QSyntaxHighlighter {
public:
    /// Takes the place of the editor's highlighter.
    explicit FormulaHighlighter(QPlainTextEdit& editor);

protected:
    void highlightBlock(const QString& line) override;

private:
    const QPlainTextEdit& editor_;
};

} // namespace espalier
