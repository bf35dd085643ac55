// What is on the stage, as a figure to export.

#include "views/canvas/tree_canvas.h"
#include "views/kinds/kind_views.h"
#include "views/panels/object_pane.h"
#include "views/panels/stage.h"
#include "views/scenes/byproduct_scene.h"
#include "views/scenes/store_scene.h"

namespace espalier {
namespace {

/// Draws with a copy of the canvas's scene, so that the trees of the steps are folded as on screen.
Figure::Part foldedTreePart(const TreeScene& shown, const std::shared_ptr<const Tree>& tree,
                            const TreeScene::Folding& folding)
{
    Figure::Part part = treePart(tree, folding);
    part.draw = [scene = std::make_shared<TreeScene>(shown), tree, folding](const Moment* moment) {
        scene->show(tree, moment, folding);
        return scene->tree() ? scene->picture(moment) : Picture();
    };
    return part;
}

} // namespace

Figure Stage::figure()
{
    studio_.playback.goTo(studio_.playback.step());
    Figure figure{.performance = studio_.playback.performance()};
    if (figure.performance && figure.performance->outcome.shownSubject != shownTranslation())
        figure.performance.reset();
    const auto& performance = figure.performance;
    if (performance)
        figure.steps = {studio_.playback.step()};
    for (const Side side : {Side::Subject, Side::Other}) {
        if (auto part = panes_[side]->figurePart())
            figure.parts.push_back(std::move(*part));
    }
    const bool speaksOfTree = performance ? performance->showsTree() : showsSample();
    if ((performance && performance->hasStepTrees()) || (studio_.workspace.tree() && speaksOfTree)) {
        const auto samplePart = viewsOf(studio_.workspace.subject().object.get()).samplePart;
        figure.parts.push_back(samplePart ? samplePart(studio_.workspace.tree())
                                          : foldedTreePart(tree_->scene(), studio_.workspace.tree(), tree_->folding()));
    }
    if (performance && performance->trace.keptStores())
        figure.parts.push_back(storePart(studio_.workspace.selection().node));
    auto product = shownByproduct() ? std::nullopt : panes_[Side::Product]->figurePart();
    if (performance && showsByproducts(*performance))
        product = byproductPart(std::move(product));
    if (product)
        figure.parts.push_back(std::move(*product));
    return figure;
}

} // namespace espalier
