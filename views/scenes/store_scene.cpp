#include "views/scenes/store_scene.h"

#include "engine/trees/position.h"
#include "model/branch.h"
#include "operations/kinds.h"
#include "views/scenes/store_picture.h"

namespace espalier {

Picture focusedStorePicture(const Moment* moment, NodeId chosen)
{
    constexpr std::size_t largestDescribedTree = 20'000;
    const Fact fact = moment ? storeInFocus(*moment, chosen) : Fact();
    if (!fact.store)
        return {};
    const Stores& stores = *moment->performance->trace.keptStores();
    Sentence title;
    title << Name{moment->performance->stateName(fact)};
    if (moment->tree && fact.node.index() < moment->tree->nodeCount() &&
        moment->tree->nodeCount() <= largestDescribedTree) {
        const Ancestry ancestry(*moment->tree);
        if (kindOf(*moment->performance->subject.object)->samples)
            title = say(plural(ancestry.depth(fact.node), "%1 after %n letter", "%1 after %n letters"), title);
        else
            title = say("%1 at %2", title, ancestry.describe(fact.node));
    }
    title = say("%1, height %2", title, stores.height(fact.store));
    return titled(storePicture(stores, fact.store), title);
}

Figure::Part storePart(NodeId chosen)
{
    return {Figure::Part::Role::Store, [chosen](const Moment* moment) { return focusedStorePicture(moment, chosen); }};
}

} // namespace espalier
