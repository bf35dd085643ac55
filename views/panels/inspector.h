#pragma once

#include "model/studio.h"

#include <QTabWidget>

class QListWidget;

namespace espalier {

class PlotPanel;

/// The tabs beside the timeline. Tests are always there; the plot, the trees that an operation found and
/// the problems appear when there are any.
class Inspector : public QTabWidget {
    Q_OBJECT

public:
    explicit Inspector(Studio& studio, QWidget* parent = nullptr);

signals:
    /// The user wants to see this place in the text. Both count from 1.
    void placeChosen(std::size_t line, std::size_t column);

private:
    void showOutcome();
    void showProblems();

    Studio& studio_;
    PlotPanel* plot_;
    QListWidget* trees_;
    QListWidget* problems_;
};

} // namespace espalier
