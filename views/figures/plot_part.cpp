#include "model/branch.h"
#include "views/figures/derived_parts.h"

namespace espalier {
namespace {

using Outline = Picture::Outline;

constexpr QSizeF area(380, 200);
constexpr qreal tickLength = 4;
constexpr std::size_t mostMarkedPoints = 60;
constexpr double largestValue = 1e200;

bool isPlotted(const Step& step, const Chart& chart)
{
    return !step.counters.empty() && step.counters.size() == chart.series.size();
}

/// A whole step of 1, 2 or 5 times a power of ten that divides the range into at most `parts`.
double tickStep(double range, double parts)
{
    const double least = std::max(range / parts, 1.0);
    const double power = std::pow(10, std::floor(std::log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

std::string powerOfTen(int exponent)
{
    static constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string text = exponent == 0 ? "1" : "10";
    for (const char digit : exponent > 1 ? std::to_string(exponent) : std::string())
        text += raised.at(static_cast<std::size_t>(digit - '0'));
    return text;
}

/// Where several points fall on one unit of the axis, only the ends and the extremes can be seen.
Curve polyline(std::span<const QPointF> points)
{
    std::vector<QPointF> controls{points.front()};
    for (auto first = points.begin(), end = first; first != points.end(); first = end) {
        end = std::find_if(first, points.end(), [&](QPointF point) { return point.x() >= first->x() + 1; });
        const auto [top, bottom] = std::minmax_element(first, end, [](QPointF a, QPointF b) { return a.y() < b.y(); });
        for (const QPointF point : {*std::min(top, bottom), *std::max(top, bottom), *(end - 1)}) {
            if (const QPointF from = controls.back(); from != point)
                controls.insert(controls.end(), {(2 * from + point) / 3, (from + 2 * point) / 3, point});
        }
    }
    return controls.size() > 1 ? Curve(std::move(controls)) : Curve::line(points.front(), points.front());
}

class PlotScene {
public:
    PlotScene(std::shared_ptr<const Performance> performance, NodeId chosen)
        : performance_(std::move(performance)), chart_(performance_->trace.chart())
    {
        for (std::size_t step = 0; step <= performance_->lastStep(); ++step) {
            if (!isPlotted(performance_->trace.steps()[step], chart_))
                continue;
            plotted_.push_back(step);
            for (const double value : performance_->trace.steps()[step].counters)
                highest_ = std::max(highest_, std::min(value, largestValue));
        }
        if (chosen)
            branch_ = branchHeights(*performance_, chosen);
        for (const BranchHeight& point : branch_)
            highest_ = std::max(highest_, static_cast<double>(point.height));
        drawAxes();
        drawLegend();
        frame_.reserved = frame_.bounds();
    }

    Picture picture(const Moment* moment) const
    {
        Picture picture = frame_;
        const auto count =
            moment ? static_cast<std::size_t>(std::ranges::upper_bound(plotted_, moment->index) - plotted_.begin())
                   : plotted_.size();
        for (std::size_t series = 0; series < chart_.series.size(); ++series) {
            std::vector<QPointF> points;
            for (std::size_t point = 0; point < count; ++point) {
                // A logarithmic axis has no place for zero.
                const double value = performance_->trace.steps()[plotted_[point]].counters[series];
                if (value > 0 || (value == 0 && !chart_.isLogarithmic))
                    points.emplace_back(xOf(static_cast<double>(point)), yOf(value));
            }
            drawSeries(picture, series, points, plotted_.size() <= mostMarkedPoints ? points : std::vector<QPointF>());
        }
        drawBranch(picture, moment ? moment->index : performance_->lastStep());
        return picture;
    }

private:
    void drawBranch(Picture& picture, std::size_t lastStep) const
    {
        std::vector<QPointF> corners;
        for (const auto& [step, height] : branch_) {
            if (step > lastStep)
                break;
            const qreal x = xOf(static_cast<double>(std::ranges::lower_bound(plotted_, step) - plotted_.begin()));
            if (!corners.empty())
                corners.emplace_back(x, corners.back().y());
            corners.emplace_back(x, yOf(static_cast<double>(height)));
        }
        if (corners.size() > 1)
            picture.edges.push_back({polyline(corners)});
    }

    qreal xOf(double point) const
    {
        const auto last = static_cast<double>(plotted_.size()) - 1;
        const double margin = std::max(0.3, last * 0.02);
        return area.width() * (point + margin) / (last + 2 * margin);
    }

    qreal yOf(double value) const
    {
        value = std::min(value, largestValue);
        return -area.height() * (chart_.isLogarithmic ? std::log(std::max(value, 0.5) * 2) / std::log(highest_ * 6)
                                                      : (value / highest_ + 0.05) / 1.12);
    }

    void drawAxes()
    {
        const auto addLine = [&](QPointF from, QPointF to, qreal strength) {
            frame_.edges.push_back({Curve::line(from, to), false, false, {.mark = Mark::Quiet, .strength = strength}});
        };
        const double top = chart_.isLogarithmic ? std::log10(highest_ * 3) : highest_ * 1.05;
        const double rise = tickStep(top, 5);
        for (int tick = 0; tick * rise <= top; ++tick) {
            const double value = tick * rise;
            const qreal y = yOf(chart_.isLogarithmic ? std::pow(10, value) : value);
            const Typeset text = Typeset::words(chart_.isLogarithmic ? powerOfTen(static_cast<int>(value))
                                                                     : QString::number(value, 'g', 9).toStdString(),
                                                TextStyle::Small);
            addLine({-tickLength, y}, {area.width(), y}, 0.2);
            frame_.addText(text, {-tickLength - 9 - text.size().width() / 2, y});
        }
        const auto count = static_cast<int>(plotted_.size());
        const auto stride = static_cast<int>(tickStep(count - 1, 7));
        for (int point = 0; point < count; ++point) {
            if ((chart_.firstStep + point) % stride != 0)
                continue;
            addLine({xOf(point), 0}, {xOf(point), tickLength}, 1);
            frame_.addText(Typeset::words(std::to_string(chart_.firstStep + point), TextStyle::Small),
                           {xOf(point), tickLength + 11});
        }
        addLine({0, 0}, {area.width(), 0}, 1);
        addLine({0, 0}, {0, -area.height()}, 1);
        frame_.addText(Typeset::words(chart_.stepTitle, TextStyle::Small), {area.width() / 2, 36}, {Mark::Quiet});
        const Typeset title = Typeset::words(chart_.valueTitle, TextStyle::Small);
        frame_.addText(title, {title.size().width() / 2 - 20, -area.height() - 18}, {Mark::Quiet});
    }

    void drawLegend()
    {
        QPointF pen(area.width() + 16, -area.height() + 12);
        const auto addName = [&](std::string_view words) {
            const Typeset name = Typeset::words(words, TextStyle::Small);
            frame_.addText(name, pen + QPointF(39 + name.size().width() / 2, 0));
        };
        for (std::size_t series = 0; series < chart_.series.size(); ++series, pen.ry() += 22) {
            drawSeries(frame_, series, {pen, pen + QPointF(30, 0)}, {pen + QPointF(15, 0)});
            addName(chart_.series[series]);
        }
        if (!branch_.empty()) {
            frame_.edges.push_back({Curve::line(pen, pen + QPointF(30, 0))});
            addName(i18n("chosen branch"));
        }
    }

    /// Colours, dashes and markers are given out as in the Plot tab.
    void drawSeries(Picture& picture, std::size_t series, const std::vector<QPointF>& points,
                    const std::vector<QPointF>& marked) const
    {
        static constexpr std::array markers{Outline::Pip, Outline::Cell, Outline::Triangle};
        const std::size_t fromLast = chart_.series.size() - 1 - series;
        const Look look{.group = static_cast<int>(fromLast)};
        if (points.size() > 1)
            picture.edges.push_back({polyline(points), false, fromLast > 0, look});
        for (const QPointF point : marked)
            picture.nodes.push_back({markers.at(fromLast % markers.size()), boxAround(point, {7, 7}), {}, look});
    }

    std::shared_ptr<const Performance> performance_;
    const Chart& chart_;
    std::vector<std::size_t> plotted_;
    std::vector<BranchHeight> branch_;
    double highest_ = 1;
    Picture frame_;
};

} // namespace

bool hasPlot(const Performance& performance)
{
    return std::ranges::any_of(performance.trace.steps(),
                               [&](const Step& step) { return isPlotted(step, performance.trace.chart()); });
}

Figure::Part plotPart(std::shared_ptr<const Performance> performance, NodeId chosen)
{
    return {Figure::Part::Role::Plot, [scene = std::make_shared<PlotScene>(std::move(performance), chosen)](
                                          const Moment* moment) { return scene->picture(moment); }};
}

} // namespace espalier
