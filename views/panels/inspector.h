#pragma once

#include "model/studio.h"

#include <QTabWidget>

class QListWidget;

namespace espalier {

class FindingsPanel;
class PlotPanel;
class ProblemsPanel;
class StorePanel;
class TestsPanel;

/// The tabs beside the timeline. Each appears when the subject or the performance has something for it.
class Inspector : public QTabWidget {
    Q_OBJECT

public:
    explicit Inspector(Studio& studio, QWidget* parent = nullptr);

signals:
    /// The user wants to see this place in the text. Both count from 1.
    void placeChosen(std::size_t line, std::size_t column);
    /// The user wants to see a byproduct of the performance, by its index.
    void byproductChosen(std::size_t index);

private:
    void showOutcome();
    void showProblems();
    void listOutcome();
    void connectByproducts();

    Studio& studio_;
    TestsPanel* tests_;
    StorePanel* store_;
    FindingsPanel* findings_;
    PlotPanel* plot_;
    QListWidget* trees_;
    QListWidget* byproducts_;
    ProblemsPanel* problems_;
    bool wasUnderWay_ = false;
};

} // namespace espalier
