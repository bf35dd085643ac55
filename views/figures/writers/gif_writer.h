#pragma once

#include "views/figures/storyboard.h"

namespace espalier {

/// The size in pixels of a GIF of this page.
QSize gifSizeOf(const QRect& page, const FigureStyle& style);

/// An animation that loops. States glide between steps as on screen, unless there are very many steps.
QByteArray toGif(const Storyboard& board, const FigureStyle& style, double secondsPerStep,
                 const ExportProgress& progress = {});

} // namespace espalier
