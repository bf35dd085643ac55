#pragma once

#include <QLabel>

namespace espalier {

/// The line under an editor that says what is wrong with its text.
class ProblemLine : public QLabel {
public:
    /// Fills `pane` with the editor and this line.
    ProblemLine(QWidget& pane, QWidget* editor);

    /// An empty message hides the line.
    void report(const QString& message);
};

} // namespace espalier
