#pragma once

#include <QSyntaxHighlighter>

namespace espalier {

struct Ink;

/// Colours the document format, a line at a time.
class Highlighter : public QSyntaxHighlighter {
public:
    Highlighter(QTextDocument* document, const Ink& ink) : QSyntaxHighlighter(document), ink_(&ink) {}

    void setInk(const Ink& ink) { ink_ = &ink; }

protected:
    void highlightBlock(const QString& line) override;

private:
    const Ink* ink_;
};

} // namespace espalier
