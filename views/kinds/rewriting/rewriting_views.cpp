#include "views/kinds/kind_views.h"

namespace espalier {

std::vector<KindViews> rewritingViews()
{
    return {};
}

} // namespace espalier
