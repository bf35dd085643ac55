#include "app/workbench/teaching_commands.h"

namespace espalier {

void addTeachingCommands(QMenu& /*menu*/, Workbench& /*window*/) {}

} // namespace espalier
