#include "views/figures/figure.h"

#include "views/scenes/diagram_scene.h"
#include "views/scenes/listing_scene.h"

#include <numeric>

namespace espalier {
namespace {

constexpr qreal partGap = 44;
constexpr qreal captionGap = 14;
constexpr qreal captionLineHeight = 23;
constexpr qreal narrowestCaption = 440;

Figure::Part::Role roleOf(Side side)
{
    return side == Side::Product ? Figure::Part::Role::Result : Figure::Part::Role::Automaton;
}

} // namespace

void Figure::useAllSteps()
{
    steps.resize(performance ? performance->lastStep() + 1 : 0);
    std::iota(steps.begin(), steps.end(), 0);
}

std::vector<Picture> Figure::frames() const
{
    if (steps.size() > mostFrames)
        throw std::runtime_error("there are more than " + std::to_string(mostFrames) + " steps; export single ones");
    std::vector<std::vector<Picture>> drawn(std::max<std::size_t>(steps.size(), 1));
    std::vector<QRectF> bounds(parts.size());
    for (std::size_t frame = 0; frame < drawn.size(); ++frame) {
        const auto moment =
            steps.empty() ? std::nullopt : std::optional<Moment>(std::in_place, performance, steps[frame]);
        for (std::size_t part = 0; part < parts.size(); ++part)
            bounds[part] |= drawn[frame].emplace_back(parts[part].draw(moment ? &*moment : nullptr)).bounds();
    }

    std::vector<Picture> result(drawn.size());
    QRectF whole;
    for (std::size_t part = 0; part < parts.size(); ++part) {
        if (bounds[part].isEmpty())
            continue;
        const QPointF offset((whole.isNull() ? 0 : whole.right() + partGap) - bounds[part].left(),
                             -bounds[part].center().y());
        whole |= bounds[part].translated(offset);
        for (std::size_t frame = 0; frame < drawn.size(); ++frame)
            result[frame].add(drawn[frame][part], offset);
    }
    if (whole.isNull())
        throw std::runtime_error("there is nothing to draw");

    QRectF reserved = whole;
    for (std::size_t frame = 0; hasCaption && frame < steps.size(); ++frame) {
        QPointF centre(whole.center().x(), whole.bottom() + captionGap + captionLineHeight / 2);
        for (const Typeset& line : Typeset::lines(performance->trace.steps()[steps[frame]].caption, TextStyle::Caption,
                                                  std::max(whole.width(), narrowestCaption))) {
            result[frame].addText(line, centre);
            reserved |= grown(boxAround(centre, line.size()), 2);
            centre.ry() += captionLineHeight;
        }
    }
    for (Picture& frame : result)
        frame.reserved = reserved;
    return result;
}

Figure::Part diagramPart(const DiagramLayout& layout, Side side)
{
    return {roleOf(side), [&layout, side](const Moment* moment) { return diagramPicture(layout, moment, side); },
            &layout, side};
}

Figure::Part treePart(std::shared_ptr<const Tree> tree, TreeScene::Folding folding)
{
    return {Figure::Part::Role::Tree, [scene = std::make_shared<TreeScene>(), tree = std::move(tree),
                                       folding = std::move(folding)](const Moment* moment) {
                scene->show(tree, moment, folding);
                return scene->tree() ? scene->picture(moment) : Picture();
            }};
}

Figure::Part listingPart(const Block& block, Side side)
{
    return {roleOf(side),
            [scene = ListingScene(block), side](const Moment* moment) { return scene.picture(moment, side); }};
}

} // namespace espalier
