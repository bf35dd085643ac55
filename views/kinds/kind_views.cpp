#include "views/kinds/kind_views.h"

namespace espalier {

std::span<const KindViews> allKindViews()
{
    static const std::vector<KindViews> all = [] {
        std::vector<KindViews> found;
        for (const auto family : {memoryViews, logicViews, gamesViews, rewritingViews, wordsViews})
            std::ranges::copy(family(), std::back_inserter(found));
        return found;
    }();
    return all;
}

const KindViews& viewsOf(const Object* object)
{
    static const KindViews none;
    for (const KindViews& views : allKindViews()) {
        if (object && views.keyword == object->kind())
            return views;
    }
    return none;
}

} // namespace espalier
