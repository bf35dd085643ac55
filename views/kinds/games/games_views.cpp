#include "views/kinds/kind_views.h"

namespace espalier {

std::vector<KindViews> gamesViews()
{
    return {};
}

} // namespace espalier
