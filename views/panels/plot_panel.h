#pragma once

#include "model/branch.h"
#include "model/playback.h"

#include <QWidget>

class QCustomPlot;
class QCPItemStraightLine;

namespace espalier {

/// Plots the counters of the steps up to the current one. A click goes to the step under it.
class PlotPanel : public QWidget {
    Q_OBJECT

public:
    explicit PlotPanel(Playback& playback, QWidget* parent = nullptr);

    bool hasChart() const { return !plottedSteps_.empty(); }
    /// The values of a series that are drawn now.
    std::vector<double> shownValues(int series) const;

    /// Adds the height of one branch's store as a series, or with no heights takes it away.
    void showBranch(std::vector<BranchHeight> heights);

signals:
    void chartChanged();

protected:
    void changeEvent(QEvent* event) override;

private:
    void load();
    void setUpAxes();
    void showStep();

    Playback& playback_;
    QCustomPlot* plot_ = nullptr;
    QCPItemStraightLine* cursor_ = nullptr;
    /// The steps that have counters.
    std::vector<std::size_t> plottedSteps_;
    std::vector<BranchHeight> branch_;
};

} // namespace espalier
