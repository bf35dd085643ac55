#include "views/kinds/kind_views.h"

namespace espalier {

std::vector<KindViews> wordsViews()
{
    return {};
}

} // namespace espalier
