#include "views/figures/derived_parts.h"

namespace espalier {
namespace {

constexpr qreal lineHeight = 21;
constexpr qreal lineWidth = 380;
constexpr qreal indent = 14;
constexpr std::size_t mostFacts = 18;

Picture factsPicture(const std::vector<Step>& steps, std::size_t last, bool marksLast)
{
    // The steps and the places in them of the facts that fit.
    std::vector<std::pair<std::size_t, std::size_t>> shown;
    std::size_t count = 0;
    for (std::size_t step = last + 1; step-- > 0;) {
        count += steps[step].findings.size();
        for (std::size_t fact = steps[step].findings.size(); fact-- > 0 && shown.size() < mostFacts;)
            shown.emplace_back(step, fact);
    }
    std::ranges::reverse(shown);

    Picture picture;
    qreal y = 0;
    const auto addLine = [&](const Typeset& text, qreal left, Mark mark) {
        picture.addText(text, {left + text.size().width() / 2, y}, {mark});
        y += lineHeight;
    };
    if (count > shown.size())
        addLine(Typeset::words(i18n("… %1 earlier", count - shown.size()), TextStyle::Small), 0, Mark::Quiet);
    std::string_view tag;
    for (const auto& [step, fact] : shown) {
        if (std::exchange(tag, steps[step].tag) != steps[step].tag && !tag.empty())
            addLine(Typeset::name(tag, TextStyle::Small), 0, Mark::Quiet);
        qreal left = indent;
        for (const Typeset& line : Typeset::lines(steps[step].findings[fact], TextStyle::Small, lineWidth))
            addLine(line, std::exchange(left, 2 * indent), marksLast && step == last ? Mark::Produced : Mark::Plain);
    }
    return picture;
}

} // namespace

bool hasFacts(const Performance& performance)
{
    return std::ranges::any_of(performance.trace.steps(), [](const Step& step) { return !step.findings.empty(); });
}

Figure::Part factsPart(std::shared_ptr<const Performance> performance)
{
    return {Figure::Part::Role::Facts, [performance = std::move(performance)](const Moment* moment) {
                return factsPicture(performance->trace.steps(), moment ? moment->index : performance->lastStep(),
                                    moment != nullptr);
            }};
}

} // namespace espalier
