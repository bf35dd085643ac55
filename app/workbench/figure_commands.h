#pragma once

class QMenu;

namespace espalier {

class Workbench;

/// Adds the commands that export and copy figures, among them "exportFigure" and "copyFigure".
void addFigureCommands(QMenu& menu, Workbench& window);

} // namespace espalier
