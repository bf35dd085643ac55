#pragma once

#include "views/figures/storyboard.h"

namespace espalier {

/// One page that needs no other file, with buttons and keys to step through the frames.
QByteArray toHtml(const Storyboard& board, const FigureStyle& style, const Sentence& title, double secondsPerStep,
                  const ExportProgress& progress = {});

} // namespace espalier
