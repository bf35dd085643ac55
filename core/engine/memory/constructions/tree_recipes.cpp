#include "engine/memory/constructions/tree_recipes.h"

#include "engine/base/pair_map.h"

#include <algorithm>

namespace espalier {

TreeRecipeId TreeRecipes::node(const Symbol& symbol, std::vector<TreeRecipeId> children)
{
    const bool hasHole = std::ranges::any_of(children, [&](TreeRecipeId child) { return recipes_[child].hasHole; });
    recipes_.push_back({&symbol, std::move(children), hasHole});
    return TreeRecipeId(recipes_.size() - 1);
}

TreeRecipeId TreeRecipes::plug(TreeRecipeId context, TreeRecipeId filling)
{
    if (context == hole)
        return filling;
    recipes_.push_back({nullptr, {filling, context}, recipes_[filling].hasHole});
    return TreeRecipeId(recipes_.size() - 1);
}

std::optional<Tree> TreeRecipes::treeOf(TreeRecipeId recipe, std::size_t mostNodes, Budget& budget) const
{
    struct Frame {
        TreeRecipeId recipe;
        /// None if the recipe has no hole.
        NodeId filling;
        std::vector<NodeId> parts = {};
    };
    Tree tree;
    PairMap<TreeRecipeId, NodeId, NodeId> built;
    for (std::vector<Frame> path{{recipe, {}}}; !path.empty();) {
        budget.spend();
        if (tree.nodeCount() > mostNodes)
            return std::nullopt;
        Frame& frame = path.back();
        const Recipe& own = recipes_[frame.recipe];
        if (frame.parts.size() == own.parts.size()) {
            built.at(frame.recipe, frame.filling) =
                own.symbol ? tree.add(own.symbol->name, frame.parts) : frame.parts[1];
            path.pop_back();
            continue;
        }
        const TreeRecipeId next = own.parts[frame.parts.size()];
        const bool isContext = !own.symbol && !frame.parts.empty();
        const NodeId filling = isContext ? frame.parts[0] : recipes_[next].hasHole ? frame.filling : NodeId();
        if (const NodeId known = next == hole ? filling : built.find(next, filling))
            frame.parts.push_back(known);
        else
            path.push_back({next, filling});
    }
    return tree;
}

} // namespace espalier
