#include "views/kinds/kind_views.h"

namespace espalier {

std::vector<KindViews> logicViews()
{
    return {};
}

} // namespace espalier
