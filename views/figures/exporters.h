#pragma once

#include "views/picture/picture.h"

#include <QImage>
#include <QStringList>

namespace espalier {

// Figures are cropped and light, whatever the theme. In SVG and PDF text stays text.

/// Hears how many frames are done. It may throw to stop the export.
using ExportProgress = std::function<void(std::size_t)>;

QByteArray toSvg(const Picture& picture);
/// A page for each picture.
QByteArray toPdf(std::span<const Picture> pages, const ExportProgress& progress = {});
/// Three pixels to the unit, or fewer if the image would be huge.
QImage toImage(const Picture& picture);

/// Writes SVG, PDF or PNG by the path's suffix, atomically, and returns the files. Several frames become
/// pages, or numbered files such as run-03.svg. Throws std::runtime_error.
QStringList writeFigure(const QString& path, std::span<const Picture> frames, const ExportProgress& progress = {});
/// Throws std::runtime_error unless `writeFigure` knows the suffix.
void requireFigureSuffix(const QString& path);

/// Offers the picture as SVG and as an image.
void copyFigure(const Picture& picture);

} // namespace espalier
