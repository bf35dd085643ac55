#include "model/studio.h"
#include "views/kinds/kind_views.h"
#include "views/kinds/memory/category_panel.h"

namespace espalier {

std::vector<KindViews> memoryViews()
{
    return {{.keyword = memorySyntax().keyword,
             .makePanel = [](Studio& studio) -> QWidget* { return new CategoryPanel(studio.workspace); }}};
}

} // namespace espalier
