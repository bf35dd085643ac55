#include "views/figures/figure.h"

#include "views/figures/storyboard.h"
#include "views/scenes/diagram_scene.h"
#include "views/scenes/listing_scene.h"

#include <numeric>

namespace espalier {
namespace {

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
    return Storyboard(*this).frames();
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
