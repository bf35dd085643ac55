#include "views/panels/plot_panel.h"

#include "model/qt_text.h"
#include "views/picture/ink.h"

#include <qcustomplot.h>

namespace espalier {
namespace {

/// Counts have no ticks between whole numbers.
class WholeTicker final : public QCPAxisTicker {
protected:
    double getTickStep(const QCPRange& range) override
    {
        return std::max(1.0, std::floor(QCPAxisTicker::getTickStep(range)));
    }
    int getSubTickCount(double /*step*/) override { return 0; }
};

} // namespace

PlotPanel::PlotPanel(Playback& playback, QWidget* parent) : QWidget(parent), playback_(playback)
{
    (new QVBoxLayout(this))->setContentsMargins({});
    connect(&playback, &Playback::loaded, this, &PlotPanel::load);
    connect(&playback, &Playback::stepChanged, this, &PlotPanel::showStep);
}

void PlotPanel::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange && hasChart()) {
        setUpAxes();
        showStep();
    }
}

void PlotPanel::showBranch(std::vector<BranchHeight> heights)
{
    if (!hasChart() || (heights.empty() && branch_.empty()))
        return;
    branch_ = std::move(heights);
    setUpAxes();
    showStep();
}

void PlotPanel::load()
{
    plottedSteps_.clear();
    branch_.clear();
    const auto& performance = playback_.performance();
    for (std::size_t step = 0; performance && step <= performance->lastStep(); ++step) {
        if (const auto& counters = performance->trace.steps()[step].counters;
            !counters.empty() && counters.size() == performance->trace.chart().series.size())
            plottedSteps_.push_back(step);
    }
    if (hasChart() && !plot_) {
        plot_ = new QCustomPlot;
        plot_->setObjectName("plot");
        plot_->setAccessibleName(tr("Plot of the steps"));
        plot_->setCursor(Qt::PointingHandCursor);
        plot_->plotLayout()->addElement(0, 1, plot_->legend);
        plot_->plotLayout()->setColumnStretchFactor(1, 0.001);
        cursor_ = new QCPItemStraightLine(plot_);
        layout()->addWidget(plot_);
        const auto scrub = [this](const QMouseEvent* event) {
            if (!event->buttons().testFlag(Qt::LeftButton) || !hasChart())
                return;
            const double point = std::round(plot_->xAxis->pixelToCoord(event->position().x())) -
                                 playback_.performance()->trace.chart().firstStep;
            playback_.goTo(plottedSteps_[static_cast<std::size_t>(
                std::clamp(point, 0.0, static_cast<double>(plottedSteps_.size() - 1)))]);
        };
        connect(plot_, &QCustomPlot::mousePress, this, scrub);
        connect(plot_, &QCustomPlot::mouseMove, this, scrub);
    }
    if (hasChart())
        setUpAxes();
    emit chartChanged();
}

void PlotPanel::setUpAxes()
{
    const Trace& trace = playback_.performance()->trace;
    const Chart& chart = trace.chart();
    const Ink& ink = Ink::of(palette());
    QFont small = font();
    small.setPointSizeF(font().pointSizeF() * 0.9);
    plot_->setBackground(ink.paper);
    plot_->clearGraphs();
    double highest = 1;
    for (std::size_t series = 0; series < chart.series.size(); ++series) {
        static constexpr std::array shapes{QCPScatterStyle::ssDisc, QCPScatterStyle::ssSquare,
                                           QCPScatterStyle::ssTriangle};
        const std::size_t fromLast = chart.series.size() - 1 - series;
        QCPGraph* graph = plot_->addGraph();
        graph->setName(toQt(chart.series[series]));
        graph->setPen(QPen(ink.groups.at(fromLast % ink.groups.size()).line, plottedSteps_.size() > 500 ? 0 : 1.6,
                           fromLast == 0 ? Qt::SolidLine : Qt::DashLine));
        if (plottedSteps_.size() <= 60)
            graph->setScatterStyle(
                QCPScatterStyle(shapes.at(fromLast % shapes.size()), QPen(graph->pen().color()), Qt::NoBrush, 6));
        for (const std::size_t step : plottedSteps_)
            highest = std::max(highest, std::min(trace.steps()[step].counters[series], 1e200));
    }
    if (!branch_.empty()) {
        QCPGraph* graph = plot_->addGraph();
        graph->setName(tr("chosen branch"));
        graph->setPen(QPen(ink.text, 2.2));
        graph->setLineStyle(QCPGraph::lsStepLeft);
        highest = std::max(highest, static_cast<double>(std::ranges::max(branch_, {}, &BranchHeight::height).height));
    }
    for (QCPAxis* axis : {plot_->xAxis, plot_->yAxis}) {
        const bool isLogarithmic = axis == plot_->yAxis && chart.isLogarithmic;
        axis->setScaleType(isLogarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
        axis->setTicker(isLogarithmic ? QSharedPointer<QCPAxisTicker>(new QCPAxisTickerLog)
                                      : QSharedPointer<QCPAxisTicker>(new WholeTicker));
        axis->ticker()->setTickCount(axis == plot_->yAxis ? 3 : 6);
        axis->setNumberFormat(isLogarithmic ? "eb" : "g");
        axis->setNumberPrecision(isLogarithmic ? 0 : 9);
        axis->setSubTicks(false);
        axis->setLabel(toQt(axis == plot_->xAxis ? chart.stepTitle : chart.valueTitle));
        axis->setLabelFont(small);
        axis->setLabelPadding(0);
        axis->setLabelColor(ink.quiet);
        axis->setTickLabelFont(small);
        axis->setTickLabelColor(ink.text);
        axis->setBasePen(QPen(ink.quiet));
        axis->setTickPen(QPen(ink.quiet));
        axis->grid()->setPen(QPen(palette().color(QPalette::Midlight), 0, Qt::DotLine));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
    const double margin = std::max(0.3, static_cast<double>(plottedSteps_.size()) * 0.02);
    plot_->xAxis->setRange(chart.firstStep - margin,
                           chart.firstStep + static_cast<double>(plottedSteps_.size() - 1) + margin);
    chart.isLogarithmic ? plot_->yAxis->setRange(0.5, highest * 3)
                        : plot_->yAxis->setRange(-0.08 * highest, highest * 1.12);
    plot_->legend->setVisible(true);
    plot_->legend->setFont(small);
    plot_->legend->setTextColor(ink.text);
    plot_->legend->setBrush(Qt::NoBrush);
    plot_->legend->setBorderPen(Qt::NoPen);
    plot_->legend->setIconSize(18, 12);
    cursor_->setPen(QPen(ink.selection, 6));
    cursor_->setLayer("grid");
}

void PlotPanel::showStep()
{
    if (!hasChart())
        return;
    const Trace& trace = playback_.performance()->trace;
    const auto shownCount =
        static_cast<std::size_t>(std::ranges::upper_bound(plottedSteps_, playback_.step()) - plottedSteps_.begin());
    for (int series = 0; series < std::ssize(trace.chart().series); ++series) {
        QVector<QCPGraphData> points;
        for (std::size_t point = 0; point < shownCount; ++point) {
            const double value = trace.steps()[plottedSteps_[point]].counters[static_cast<std::size_t>(series)];
            // A logarithmic axis has no place for zero.
            if (value > 0 || !trace.chart().isLogarithmic)
                points.emplace_back(trace.chart().firstStep + static_cast<double>(point), value);
        }
        plot_->graph(series)->data()->set(points, true);
    }
    if (!branch_.empty()) {
        QVector<QCPGraphData> points;
        for (const auto& [step, height] : branch_) {
            const auto point = std::ranges::lower_bound(plottedSteps_, step) - plottedSteps_.begin();
            if (step <= playback_.step())
                points.emplace_back(trace.chart().firstStep + static_cast<double>(point), static_cast<double>(height));
        }
        plot_->graph()->data()->set(points, true);
    }
    const double current = trace.chart().firstStep + static_cast<double>(shownCount) - 1;
    cursor_->setVisible(shownCount > 0);
    cursor_->point1->setCoords(current, 1);
    cursor_->point2->setCoords(current, 2);
    plot_->replot(QCustomPlot::rpQueuedReplot);
}

std::vector<double> PlotPanel::shownValues(int series) const
{
    std::vector<double> values;
    for (int point = 0; hasChart() && point < plot_->graph(series)->dataCount(); ++point)
        values.push_back(plot_->graph(series)->dataMainValue(point));
    return values;
}

} // namespace espalier
