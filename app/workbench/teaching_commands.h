#pragma once

class QMenu;

namespace espalier {

class Workbench;

/// Adds the commands for presenting and for exercises.
void addTeachingCommands(QMenu& menu, Workbench& window);

} // namespace espalier
