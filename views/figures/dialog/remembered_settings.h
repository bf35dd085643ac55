#pragma once

#include "views/figures/figure_export.h"

namespace espalier {

/// As the export dialog was last left. What is missing or out of range gets its default.
ExportSettings rememberedExportSettings();
void rememberExportSettings(const ExportSettings& settings);

} // namespace espalier
