#include "views/kinds/kind_views.h"

namespace espalier {

std::vector<KindViews> memoryViews()
{
    return {};
}

} // namespace espalier
