#pragma once

#include "engine/base/budget.h"
#include "engine/trees/tree.h"

#include <optional>

namespace espalier {

using TreeRecipeId = Id<struct TreeRecipeTag>;

/// Trees, and contexts with one hole, that are put together in constant time and written out only if they are wanted.
class TreeRecipes {
public:
    static constexpr TreeRecipeId hole{0};

    /// The symbol must outlive this. At most one child may have a hole.
    TreeRecipeId node(const Symbol& symbol, std::vector<TreeRecipeId> children);
    /// `context` with `filling` in its hole.
    TreeRecipeId plug(TreeRecipeId context, TreeRecipeId filling);

    /// For a recipe without a hole. The tree shares subtrees; nothing if it has over `mostNodes` nodes even so.
    std::optional<Tree> treeOf(TreeRecipeId recipe, std::size_t mostNodes, Budget& budget) const;

private:
    struct Recipe {
        /// Null for the hole, and for a plug, whose parts are the filling and the context.
        const Symbol* symbol = nullptr;
        std::vector<TreeRecipeId> parts = {};
        bool hasHole = true;
    };

    IdVector<TreeRecipeId, Recipe> recipes_{Recipe()};
};

} // namespace espalier
