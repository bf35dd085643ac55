#pragma once

#include "views/figures/figure_export.h"

class QWidget;

namespace espalier {

/// Calls `start` when the pointer is pressed on the widget and moved away. A button still takes clicks.
void onDragFrom(QWidget* widget, std::function<void()> start);

/// What a drag carries: the image, the SVG and a PNG file called `name`, for programs that take only files.
/// The file lasts until Espalier ends.
std::unique_ptr<QMimeData> dragDataOf(FigureExport& figure, const QString& name);

/// Returns when the figure has been dropped.
void dragFigure(QWidget* source, std::unique_ptr<QMimeData> data);

} // namespace espalier
