#include "views/scenes/byproduct_scene.h"

#include "views/layout/diagram_layout.h"
#include "views/scenes/diagram_scene.h"

namespace espalier {
namespace {

/// Centred on the origin, so that the pictures of successive steps take the same place.
Picture centred(const Picture& picture)
{
    Picture moved;
    moved.add(picture, -picture.bounds().center());
    return moved;
}

Picture pictureOf(const Byproduct& byproduct)
{
    const auto graph = std::dynamic_pointer_cast<const GraphBlock>(byproduct.block);
    if (!graph)
        return listingPart(*byproduct.block, Side::Product).draw(nullptr);
    DiagramLayout layout;
    layout.setBlock(byproduct.name, graph);
    layout.finish();
    return diagramPicture(layout, nullptr, Side::Product);
}

} // namespace

Figure::Part byproductPart(std::optional<Figure::Part> product)
{
    const auto drawn = std::make_shared<std::map<std::shared_ptr<const Block>, Picture>>();
    return {Figure::Part::Role::Result, [drawn, product = std::move(product)](const Moment* moment) {
                const Byproduct* byproduct = moment ? moment->performance->byproductAt(moment->index) : nullptr;
                if (!byproduct || !byproduct->block)
                    return product && !byproduct ? centred(product->draw(moment)) : Picture();
                if (!drawn->contains(byproduct->block))
                    (*drawn)[byproduct->block] = centred(pictureOf(*byproduct));
                return drawn->at(byproduct->block);
            }};
}

bool showsByproducts(const Performance& performance)
{
    return std::ranges::any_of(performance.outcome.byproducts,
                               [](const Byproduct& byproduct) { return byproduct.step > 0; });
}

} // namespace espalier
