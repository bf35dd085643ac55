#pragma once

#include "views/figures/figure_style.h"

#include <QImage>
#include <QStringList>

namespace espalier {

// The formats that a painter draws. Figures are cropped. In SVG and PDF text stays text.

inline constexpr int figureUnitsPerInch = 96;
inline constexpr qreal pngPixelsPerUnit = 3;

/// The picture's bounds with a margin.
QRect pageOf(const Picture& picture);

QByteArray toSvg(const Picture& picture, const FigureStyle& style = {});
/// A page for each picture.
QByteArray toPdf(std::span<const Picture> pages, const ExportProgress& progress = {}, const FigureStyle& style = {});
QByteArray toPng(const Picture& picture, const FigureStyle& style = {});
/// `pngPixelsPerUnit` times the style's scale, or fewer pixels if the image would be huge.
QImage toImage(const Picture& picture, const FigureStyle& style = {});
/// The size that `toImage` gives.
QSize imageSizeOf(const Picture& picture, const FigureStyle& style);
/// The page, filling an image of `size`.
QImage toImage(const Picture& picture, const FigureStyle& style, const QRect& page, QSize size);

/// Writes SVG, PDF or PNG by the path's suffix, atomically, and returns the files. Several frames become
/// pages, or numbered files such as run-03.svg. Throws std::runtime_error.
QStringList writeFigure(const QString& path, std::span<const Picture> frames, const ExportProgress& progress = {});
/// Writes `contents(index)` to `path` if there is one file, else to files numbered from `firstNumber`.
QStringList writeNumberedFiles(const QString& path, std::size_t count, std::size_t firstNumber,
                               const std::function<QByteArray(std::size_t)>& contents, const ExportProgress& progress);

/// Offers the picture as SVG and as an image.
void copyFigure(const Picture& picture);

} // namespace espalier
